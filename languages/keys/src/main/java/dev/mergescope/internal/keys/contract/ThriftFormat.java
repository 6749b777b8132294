package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.syntax.CodeText;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Thrift: declarations, fields, functions and the constants of enums, and the types that they name. */
public final class ThriftFormat implements NameFormat {
    private static final FileParser<FileNames> READER = ThriftFormat::parse;
    private static final Pattern IGNORED = Pattern.compile(
            "(?s)(\\z)|/\\*.*?\\*/|(?://|#)[^\\n]*+|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'");

    private static final String TYPE = "[\\w.]++(?:\\s*+<[^;:(){}]*>)?";
    private static final Pattern PART =
            Pattern.compile("\\b(?<keyword>struct|union|exception|enum|service)\\s+(?<declared>\\w+)"
                    + "|\\btypedef\\s+[\\w.]++(?:\\s*+<[^\\n]*>)?\\s*(?<alias>\\w+)"
                    + "|(?<![\\w.-])(?<id>\\d{1,9})\\s*:\\s*(?:(?:required|optional)\\s+)?(?<type>" + TYPE
                    + ")\\s*(?<field>\\w+)"
                    + "|(?<![\\w.])(?<constant>\\w++)\\s*=\\s*(?<value>\\d{1,9})\\b"
                    + "|(?<![\\w.])(?:(?<result>" + TYPE
                    + ")\\s+(?=\\w))?(?<opener>\\w*+)\\s*+\\(|[({\\[]|(?<closer>[)}\\]])");
    private static final Pattern BASE_TYPE =
            Pattern.compile("bool|byte|i8|i16|i32|i64|double|float|string|binary|uuid|list|set|map|void|");

    @Override
    public String label() {
        return "thrift";
    }

    @Override
    public Optional<FileParser<FileNames>> readerOf(String path) {
        return Optional.of(READER).filter(any -> FilePaths.extension(path).equals("thrift"));
    }

    private static Optional<FileNames> parse(String path, String text) {
        CodeText source = new CodeText(text, IGNORED);
        String program = FilePaths.name(path).replaceFirst("\\.\\w+$", ".");
        FileNames file = new FileNames();
        // For each open bracket, what its fields belong to; empty within a constant.
        Deque<String> owners = new ArrayDeque<>();
        String next = "";
        String function = "";
        String sort = "";
        for (Matcher part = PART.matcher(source.code()); part.find(); ) {
            int line = source.lineAt(part.start());
            String declared = part.group("declared") == null ? part.group("alias") : part.group("declared");
            if (declared != null) {
                file.add(Role.UNIQUE, program + declared, "the type " + declared, line);
                next = part.group("keyword") == null ? "" : declared;
                sort = String.valueOf(part.group("keyword"));
            } else if (part.group("id") != null) {
                addField(part, Objects.requireNonNullElse(owners.peek(), ""), program, line, file);
            } else if (part.group("constant") != null) {
                if (sort.equals("enum") && owners.size() == 1) {
                    addUnique(
                            List.of(
                                    "constant " + part.group("constant"),
                                    "value " + Integer.parseInt(part.group("value"))),
                            owners.element(),
                            line,
                            file);
                }
            } else if (part.group("closer") != null) {
                owners.poll();
            } else if (part.group("opener") == null) {
                owners.push(next);
                next = "";
            } else {
                if (sort.equals("service") && owners.size() == 1) {
                    addFunction(part, owners.element(), program, line, file);
                }
                function = "throws".equals(part.group("opener"))
                        ? function + " throws"
                        : owners.peek() + "." + part.group("opener");
                owners.push(function);
            }
        }
        if (!owners.isEmpty()) {
            throw UnreadableText.syntax(source.lineAt(text.length()), "a bracket is not closed");
        }
        return Optional.of(file);
    }

    private static void addField(Matcher field, String owner, String program, int line, FileNames file) {
        addUnique(
                List.of("id " + Integer.parseInt(field.group("id")), "field " + field.group("field")),
                owner,
                line,
                file);
        addTypes(field.group("type"), program, line, file);
    }

    /** An annotation of a type has brackets too, but no result before it. */
    private static void addFunction(Matcher function, String service, String program, int line, FileNames file) {
        if (function.group("result") != null
                && !BASE_TYPE.matcher(function.group("opener")).matches()) {
            addUnique(List.of("function " + function.group("opener")), service, line, file);
            addTypes(function.group("result"), program, line, file);
        }
    }

    private static void addUnique(List<String> names, String owner, int line, FileNames file) {
        names.stream()
                .filter(any -> !owner.isEmpty())
                .forEach(name -> file.add(Role.UNIQUE, owner + " " + name, "the " + name + " of " + owner, line));
    }

    private static void addTypes(String written, String program, int line, FileNames file) {
        Pattern.compile("[^\\w.]+")
                .splitAsStream(written)
                .filter(BASE_TYPE.asMatchPredicate().negate())
                .forEach(type ->
                        file.add(Role.NEEDED, type.contains(".") ? type : program + type, "the type " + type, line));
    }
}
