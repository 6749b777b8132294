package dev.mergescope.internal.java.build.gradle;

import dev.mergescope.internal.java.build.gradle.ScriptStatement.Segment;
import dev.mergescope.internal.java.build.gradle.ScriptToken.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Groups the tokens of a block into statements. It never fails: what fits no form has an empty chain. */
final class StatementParser {
    private static final Set<String> MODIFIERS =
            Set.of("def", "val", "var", "final", "private", "internal", "const", "static", "lateinit");
    private static final Set<String> OPERATORS = Set.of("=", "+=", "-=", "<<");
    private static final Set<String> CONTINUED =
            Set.of(",", ".", "=", "+=", "-=", "<<", "+", "&&", "||", "?:", "?", ":", "else");
    private static final Set<String> CONTINUING = Set.of(".", "?:", "?", ":", "&&", "||", "else", "catch", "finally");

    private StatementParser() {}

    static List<ScriptStatement> parse(List<ScriptToken> block) {
        List<ScriptStatement> statements = new ArrayList<>();
        List<ScriptToken> open = new ArrayList<>();
        for (int at = 0; at <= block.size(); at++) {
            if (at == block.size() || ends(open, block, at)) {
                if (!open.isEmpty()) {
                    statements.add(statement(open));
                }
                open = new ArrayList<>();
            } else if (block.get(at).is("->") && statements.isEmpty() && open.size() <= 2) {
                open.clear();
            } else if (!block.get(at).is("\n")) {
                open.add(block.get(at));
            }
        }
        return statements;
    }

    private static boolean ends(List<ScriptToken> open, List<ScriptToken> block, int at) {
        if (!block.get(at).is("\n") || open.isEmpty()) {
            return block.get(at).is(";");
        }
        int next = at;
        while (next + 1 < block.size() && block.get(next).is("\n")) {
            next++;
        }
        boolean awaitsBody = open.size() >= 2
                && isAny(open.get(open.size() - 2), Set.of("if", "for", "while"))
                && open.get(open.size() - 1).form == Form.PARENTHESES;
        return !awaitsBody
                && !isAny(open.get(open.size() - 1), CONTINUED)
                && !isAny(block.get(next), CONTINUING)
                && block.get(next).form != Form.BRACES;
    }

    private static boolean isAny(ScriptToken token, Set<String> words) {
        return !token.isString() && words.contains(token.text);
    }

    static ScriptStatement statement(List<ScriptToken> tokens) {
        if (tokens.size() > 2 && (tokens.get(0).is("if") || tokens.get(0).is("for"))) {
            return control(tokens);
        }
        int start = 0;
        while (start < tokens.size() - 1 && isAny(tokens.get(start), MODIFIERS)) {
            start++;
        }
        boolean typed = tokens.size() > start + 2
                && tokens.get(start).form == Form.NAME
                && tokens.get(start + 1).form == Form.NAME
                && tokens.get(start + 2).is("=");
        return start > 0 || typed ? declaration(tokens, typed ? start + 1 : start) : command(tokens);
    }

    private static ScriptStatement control(List<ScriptToken> tokens) {
        int end = 2;
        while (end < tokens.size() && !tokens.get(end).is("else")) {
            end++;
        }
        Segment head = new Segment(tokens.get(0).text, "", tokens.get(1).inside, asBlock(tokens.subList(2, end)));
        List<ScriptStatement> otherwise = end < tokens.size()
                ? asBlock(tokens.subList(end + 1, tokens.size())).statements()
                : List.of();
        return new ScriptStatement(List.of(head), "", List.of(), false, otherwise, tokens);
    }

    private static ScriptToken asBlock(List<ScriptToken> tokens) {
        return tokens.size() == 1 && tokens.get(0).form == Form.BRACES
                ? tokens.get(0)
                : new ScriptToken(Form.BRACES, "", 0, tokens);
    }

    /** {@code val test by getting { ... }} configures what has that name. A function has an empty chain. */
    private static ScriptStatement declaration(List<ScriptToken> tokens, int name) {
        int sign = name + 1;
        while (sign < tokens.size()
                && !tokens.get(sign).is("=")
                && !tokens.get(sign).is("by")) {
            sign++;
        }
        if (sign >= tokens.size() - 1 || tokens.get(name + 1).form == Form.PARENTHESES) {
            return new ScriptStatement(List.of(), "", tokens, true, List.of(), tokens);
        }
        List<ScriptToken> rest = tokens.subList(sign + 1, tokens.size());
        ScriptToken last = rest.get(rest.size() - 1);
        Segment variable = new Segment(tokens.get(name).text, "", null, null);
        if (tokens.get(sign).is("=")) {
            return new ScriptStatement(List.of(variable), "=", rest, true, List.of(), tokens);
        }
        if (rest.get(0).is("extra") && rest.size() == 2) {
            return new ScriptStatement(
                    List.of(new Segment("ext", "", null, null), variable), "=", last.inside, false, List.of(), tokens);
        }
        List<Segment> chain = new ArrayList<>(expression(rest).chain());
        if (last.form != Form.BRACES || chain.isEmpty()) {
            return new ScriptStatement(List.of(), "", rest, true, List.of(), tokens);
        }
        chain.set(chain.size() - 1, new Segment(variable.name(), "", null, last));
        return new ScriptStatement(chain, "", List.of(), false, List.of(), tokens);
    }

    private static ScriptStatement command(List<ScriptToken> tokens) {
        ScriptStatement plain = expression(tokens);
        List<ScriptToken> rest = plain.rest();
        if (plain.chain().isEmpty() || rest.isEmpty()) {
            return plain;
        }
        if (isAny(rest.get(0), OPERATORS)) {
            return new ScriptStatement(
                    plain.chain(), rest.get(0).text, rest.subList(1, rest.size()), false, List.of(), tokens);
        }
        Segment last = plain.last();
        if (last.arguments() != null || last.block() != null || rest.get(0).form == Form.SYMBOL) {
            return plain;
        }
        ScriptToken end = rest.get(rest.size() - 1);
        boolean hasBlock = end.form == Form.BRACES;
        List<Segment> chain = new ArrayList<>(plain.chain());
        chain.set(
                chain.size() - 1,
                new Segment(
                        last.name(), "", hasBlock ? rest.subList(0, rest.size() - 1) : rest, hasBlock ? end : null));
        return new ScriptStatement(chain, "", List.of(), false, List.of(), tokens);
    }

    /** The chain that the tokens start with, and the rest as it is. */
    static ScriptStatement expression(List<ScriptToken> tokens) {
        List<Segment> chain = new ArrayList<>();
        int at = 0;
        while (at < tokens.size() && startsSegment(tokens, at, chain.isEmpty())) {
            at = addSegment(tokens, tokens.get(at).is(".") ? at + 1 : at, chain);
        }
        return new ScriptStatement(chain, "", tokens.subList(at, tokens.size()), false, List.of(), tokens);
    }

    private static boolean startsSegment(List<ScriptToken> tokens, int at, boolean first) {
        ScriptToken token = tokens.get(at);
        if (first) {
            return token.form == Form.NAME || (token.isString() && has(tokens, at + 1, Form.PARENTHESES));
        }
        return token.form == Form.BRACKETS || (token.is(".") && at + 1 < tokens.size());
    }

    private static int addSegment(List<ScriptToken> tokens, int start, List<Segment> chain) {
        ScriptToken name = tokens.get(start);
        int at = start + 1;
        String type = "";
        if (at + 2 < tokens.size()
                && tokens.get(at).is("<")
                && tokens.get(at + 2).is(">")) {
            type = tokens.get(at + 1).text;
            at += 3;
        }
        boolean indexed = name.form == Form.BRACKETS;
        List<ScriptToken> arguments = indexed ? name.inside : null;
        if (has(tokens, at, Form.PARENTHESES)) {
            arguments = tokens.get(at++).inside;
        }
        ScriptToken block = has(tokens, at, Form.BRACES) ? tokens.get(at++) : null;
        if (block == null && arguments != null && has(arguments, arguments.size() - 1, Form.BRACES)) {
            block = arguments.get(arguments.size() - 1);
            arguments = arguments.subList(0, arguments.size() - 1);
        }
        chain.add(new Segment(indexed ? "getAt" : name.text, type, arguments, block));
        return at;
    }

    private static boolean has(List<ScriptToken> tokens, int at, Form form) {
        return at >= 0 && at < tokens.size() && tokens.get(at).form == form;
    }
}
