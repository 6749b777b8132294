package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.syntax.CodeText;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Lists the names of one file of Apache Thrift, keyed as that file writes them. An include is a needed file. */
final class ThriftReader {
    private static final String STRING = "\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'";
    private static final Pattern COMMENT = Pattern.compile("(?s)(" + STRING + ")|/\\*.*?\\*/|(?://|#)[^\\n]*+");

    /** Commas and semicolons are optional wherever they stand, so they are no tokens. */
    private static final Pattern TOKEN = Pattern.compile("(?s)" + STRING + "|[\\w.+-]++|[^\\s,;]");

    private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w.]*");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d+|0x\\p{XDigit}+)");
    private static final Set<String> BUILT_IN =
            Set.of("bool byte i8 i16 i32 i64 float double string binary uuid list set map void true false".split(" "));

    private final FileNames file = new FileNames();
    private final CodeText source;
    private final Deque<MatchResult> tokens;
    private int line = 1;

    ThriftReader(String text) {
        source = new CodeText(text, COMMENT);
        tokens = new ArrayDeque<>(TOKEN.matcher(source.code()).results().toList());
    }

    FileNames read() {
        while (!tokens.isEmpty()) {
            String keyword = take();
            switch (keyword) {
                case "include" -> {
                    String included = take().replaceAll("[\"']", "");
                    file.add(Role.NEEDED_FILE, included, included, line);
                }
                case "cpp_include" -> take();
                case "namespace" -> {
                    take();
                    take();
                }
                case "typedef" -> {
                    type(0);
                    declare("type");
                }
                case "const" -> {
                    type(0);
                    declare("constant");
                    expect("=");
                    value(0);
                }
                case "enum" -> constants(declare("type"));
                case "struct", "union", "exception" -> fields(declare("type"), "{", "}");
                case "service" -> functions(declare("service"));
                default -> throw unexpected(keyword, "a declaration");
            }
            annotations();
        }
        return file;
    }

    private String declare(String sort) {
        String name = name();
        // Constants have names of their own, apart from those of types.
        file.add(Role.UNIQUE, sort.equals("constant") ? name + "=" : name, "the " + sort + " " + name, line);
        return name;
    }

    private void constants(String ofEnum) {
        expect("{");
        while (!skip("}")) {
            String name = ofEnum + "." + name();
            file.add(Role.UNIQUE, name + "=", "the constant " + name, line);
            if (skip("=")) {
                // The compiler accepts two names for a value, and the Java that it writes then does not compile.
                String value = "the value " + take() + " of " + ofEnum;
                file.add(Role.UNIQUE_FOR_MOST, value, value, line);
            }
            annotations();
        }
    }

    private void functions(String service) {
        if (skip("extends")) {
            String parent = name();
            file.add(Role.REQUIRED, parent, "the service " + parent, line);
        }
        expect("{");
        while (!skip("}")) {
            skip("oneway");
            type(0);
            String name = name();
            member("function " + name, service);
            fields(service + "." + name, "(", ")");
            if (skip("throws")) {
                fields(service + "." + name + " throws", "(", ")");
            }
            annotations();
        }
    }

    private void fields(String owner, String opener, String closer) {
        expect(opener);
        while (!skip(closer)) {
            if (NUMBER.matcher(peek()).matches()) {
                member("id " + take(), owner);
                expect(":");
            }
            skip("required");
            skip("optional");
            type(0);
            skip("&");
            member("field " + name(), owner);
            if (skip("=")) {
                value(0);
            }
            annotations();
        }
    }

    private void member(String member, String owner) {
        file.add(Role.UNIQUE, owner + " " + member, "the " + member + " of " + owner, line);
    }

    private void type(int depth) {
        String name = name();
        if (!BUILT_IN.contains(name)) {
            file.add(Role.REQUIRED, name, "the type " + name, line);
        }
        if (skip("<")) {
            while (!skip(">")) {
                type(deeper(depth));
            }
        }
        annotations();
    }

    private void value(int depth) {
        String token = take();
        if (token.equals("[") || token.equals("{")) {
            while (!skip("]") && !skip("}")) {
                value(deeper(depth));
            }
        } else if (NAME.matcher(token).matches() && !BUILT_IN.contains(token)) {
            // Older compilers take the constant of an enum without the enum's name.
            file.add(Role.NEEDED, token + "=", "the constant " + token, line);
        }
    }

    private void annotations() {
        if (skip("(")) {
            while (!skip(")")) {
                take();
            }
        }
    }

    private int deeper(int depth) {
        if (depth >= DataNode.DEEPEST) {
            throw UnreadableText.tooDeep(line);
        }
        return depth + 1;
    }

    private String name() {
        String token = take();
        if (!NAME.matcher(token).matches()) {
            throw unexpected(token, "a name");
        }
        return token;
    }

    private void expect(String token) {
        if (!skip(token)) {
            throw unexpected(take(), token);
        }
    }

    private boolean skip(String token) {
        return peek().equals(token) && take().equals(token);
    }

    private String peek() {
        return tokens.isEmpty() ? "" : tokens.element().group();
    }

    private String take() {
        if (tokens.isEmpty()) {
            throw UnreadableText.syntax(line, "the file ends within a declaration");
        }
        line = source.lineAt(tokens.element().start());
        return tokens.remove().group();
    }

    private UnreadableText unexpected(String token, String expected) {
        return UnreadableText.syntax(line, "expected " + expected + ", but found " + token);
    }
}
