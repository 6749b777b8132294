package dev.mergescope.internal.builds.gradle;

import static dev.mergescope.internal.text.TokenTree.at;

import dev.mergescope.internal.builds.gradle.ScriptStatement.Block;
import dev.mergescope.internal.builds.gradle.ScriptStatement.Segment;
import dev.mergescope.internal.text.Dialect;
import dev.mergescope.internal.text.TokenTree;
import dev.mergescope.internal.text.TokenTreeLexer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Groups the tokens of a block into statements. It never fails: what fits no form has an empty chain. */
final class StatementParser {
    private static final Set<String> MODIFIERS = GradleReader.WORDS.get("modifiers");
    private static final Set<String> OPERATORS = Set.of("=", "+=", "-=", "<<");
    private static final Set<String> CONTINUED = GradleReader.WORDS.get("continued");
    private static final Set<String> CONTINUING = GradleReader.WORDS.get("continuing");

    private StatementParser() {}

    /** Nothing if a bracket, a string or a comment is left open. */
    static Optional<List<TokenTree>> tokens(String script, String text) {
        TokenTreeLexer lexer = new TokenTreeLexer(text, script.endsWith(".kts") ? Dialect.KOTLIN : Dialect.GROOVY);
        return Optional.of(lexer.read()).filter(tokens -> lexer.firstUnbalancedLine() == 0);
    }

    static Block block(List<TokenTree> tokens) {
        int arrow = at(tokens, 1).is("->") ? 1 : at(tokens, 2).is("->") ? 2 : -1;
        List<ScriptStatement> statements = new ArrayList<>();
        for (int start = arrow + 1, index = start; index <= tokens.size(); index++) {
            if (index == tokens.size() || tokens.get(index).is(";") || startsStatement(tokens, index)) {
                if (index > start) {
                    statements.add(statement(tokens.subList(start, index)));
                }
                start = at(tokens, index).is(";") ? index + 1 : index;
            }
        }
        return new Block(arrow < 0 ? "it" : tokens.get(arrow - 1).text(), statements);
    }

    private static boolean startsStatement(List<TokenTree> tokens, int index) {
        boolean awaitsBody = at(tokens, index - 1).is("(")
                && List.of("if", "for", "while").contains(at(tokens, index - 2).text());
        return tokens.get(index).startsLine()
                && !awaitsBody
                && !CONTINUED.contains(at(tokens, index - 1).text())
                && !CONTINUING.contains(tokens.get(index).text());
    }

    private static ScriptStatement statement(List<TokenTree> tokens) {
        if (tokens.size() > 2 && (tokens.get(0).is("if") || tokens.get(0).is("for"))) {
            return control(tokens);
        }
        int start = 0;
        while (start < tokens.size() - 1 && MODIFIERS.contains(tokens.get(start).text())) {
            start++;
        }
        boolean typed = tokens.get(start).isWord()
                && at(tokens, start + 1).isWord()
                && at(tokens, start + 2).is("=");
        return start > 0 || typed ? declaration(tokens, typed ? start + 1 : start) : command(tokens);
    }

    private static ScriptStatement control(List<TokenTree> tokens) {
        int end = 2;
        while (end < tokens.size() && !tokens.get(end).is("else")) {
            end++;
        }
        Segment head = new Segment(tokens.get(0).text(), "", tokens.get(1).inner(), body(tokens.subList(2, end)));
        Block otherwise = body(tokens.subList(Math.min(end + 1, tokens.size()), tokens.size()));
        return new ScriptStatement(List.of(head), "", List.of(), false, otherwise.statements(), tokens);
    }

    private static Block body(List<TokenTree> tokens) {
        return block(tokens.size() == 1 && tokens.get(0).is("{") ? tokens.get(0).inner() : tokens);
    }

    /** {@code val test by getting { ... }} configures what has that name. A function has an empty chain. */
    private static ScriptStatement declaration(List<TokenTree> tokens, int name) {
        int sign = name + 1;
        while (sign < tokens.size()
                && !tokens.get(sign).is("=")
                && !tokens.get(sign).is("by")) {
            sign++;
        }
        if (sign >= tokens.size() - 1 || tokens.get(name + 1).is("(")) {
            return new ScriptStatement(List.of(), "", tokens, true, List.of(), tokens);
        }
        List<TokenTree> rest = tokens.subList(sign + 1, tokens.size());
        TokenTree last = rest.get(rest.size() - 1);
        Segment variable = new Segment(tokens.get(name).value());
        if (tokens.get(sign).is("=")) {
            return new ScriptStatement(List.of(variable), "=", rest, true, List.of(), tokens);
        }
        if (rest.get(0).is("extra") && rest.size() == 2) {
            return new ScriptStatement(
                    List.of(new Segment("ext"), variable), "=", last.inner(), false, List.of(), tokens);
        }
        List<Segment> chain = expression(rest.subList(0, rest.size() - 1)).chain();
        return last.is("{") && !chain.isEmpty()
                ? endingIn(chain, new Segment(variable.name(), "", null, block(last.inner())), tokens)
                : new ScriptStatement(List.of(), "", rest, true, List.of(), tokens);
    }

    private static ScriptStatement endingIn(List<Segment> chain, Segment last, List<TokenTree> tokens) {
        List<Segment> changed = new ArrayList<>(chain);
        changed.set(chain.size() - 1, last);
        return new ScriptStatement(changed, "", List.of(), false, List.of(), tokens);
    }

    private static ScriptStatement command(List<TokenTree> tokens) {
        ScriptStatement plain = expression(tokens);
        List<TokenTree> rest = plain.rest();
        if (plain.chain().isEmpty() || rest.isEmpty()) {
            return plain;
        }
        TokenTree next = rest.get(0);
        if (OPERATORS.contains(next.text())) {
            return new ScriptStatement(
                    plain.chain(), next.text(), rest.subList(1, rest.size()), false, List.of(), tokens);
        }
        Segment last = plain.last();
        return last.arguments() == null && last.block() == null && (next.isWord() || next.isLiteral())
                ? endingIn(plain.chain(), call(last.name(), "", rest), tokens)
                : plain;
    }

    /** The chain that the tokens start with, and the rest as it is. */
    static ScriptStatement expression(List<TokenTree> tokens) {
        List<Segment> chain = new ArrayList<>();
        int index = 0;
        if (at(tokens, 0).isWord() || (at(tokens, 0).isString() && at(tokens, 1).is("("))) {
            do {
                index = addSegment(tokens, tokens.get(index).is(".") ? index + 1 : index, chain);
            } while (at(tokens, index).is("[") || (at(tokens, index).is(".") && index + 1 < tokens.size()));
        }
        return new ScriptStatement(chain, "", tokens.subList(index, tokens.size()), false, List.of(), tokens);
    }

    private static int addSegment(List<TokenTree> tokens, int start, List<Segment> chain) {
        boolean isIndex = tokens.get(start).is("[");
        String name = isIndex ? "getAt" : tokens.get(start).value();
        boolean isTyped = at(tokens, start + 1).is("<") && at(tokens, start + 3).is(">");
        String type = isTyped ? tokens.get(start + 2).text() : "";
        int index = start + (isTyped ? 4 : 1);
        List<TokenTree> arguments = isIndex ? tokens.get(start).inner() : null;
        if (at(tokens, index).is("(")) {
            arguments = tokens.get(index++).inner();
        }
        Block block = at(tokens, index).is("{") ? block(tokens.get(index++).inner()) : null;
        // In "add(items.map { ... })" the closure is the argument's own.
        boolean mayEndInBlock =
                arguments != null && !at(arguments, arguments.size() - 3).is(".");
        chain.add(
                block == null && arguments != null && mayEndInBlock
                        ? call(name, type, arguments)
                        : new Segment(name, type, arguments, block));
        return index;
    }

    /** A closure as the last argument is the call's block. */
    private static Segment call(String name, String type, List<TokenTree> arguments) {
        int last = arguments.size() - 1;
        return at(arguments, last).is("{")
                ? new Segment(
                        name,
                        type,
                        arguments.subList(0, last),
                        block(arguments.get(last).inner()))
                : new Segment(name, type, arguments, null);
    }
}
