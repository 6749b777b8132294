package dev.mergescope.internal.java.build.gradle;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A token of a Groovy or Kotlin script, or a pair of brackets with all between them. */
final class ScriptToken {
    enum Form {
        NAME,
        /** A number, or a string in which a dollar sign means nothing. */
        LITERAL,
        TEMPLATE,
        SYMBOL,
        PARENTHESES,
        BRACKETS,
        BRACES
    }

    final Form form;
    final String text;
    final int line;
    final List<ScriptToken> inside;
    private @Nullable List<ScriptStatement> statements;

    ScriptToken(Form form, String text, int line, List<ScriptToken> inside) {
        this.form = form;
        this.text = text;
        this.line = line;
        this.inside = inside;
    }

    /** Whether it is this name or symbol. */
    boolean is(String word) {
        return (form == Form.NAME || form == Form.SYMBOL) && text.equals(word);
    }

    boolean isString() {
        return form == Form.LITERAL || form == Form.TEMPLATE;
    }

    synchronized List<ScriptStatement> statements() {
        if (statements == null) {
            statements = StatementParser.parse(inside);
        }
        return statements;
    }

    /** The name in {@code { name -> ... }}, or else {@code it}. */
    String parameter() {
        List<ScriptToken> first =
                inside.stream().dropWhile(token -> token.is("\n")).limit(3).toList();
        for (int at = 1; at < first.size(); at++) {
            if (first.get(at).is("->")) {
                return first.get(at - 1).text;
            }
        }
        return "it";
    }

    /** At any depth. */
    static Set<String> namesIn(List<ScriptToken> tokens) {
        Set<String> names = new HashSet<>();
        addNames(tokens, names);
        return names;
    }

    private static void addNames(List<ScriptToken> tokens, Set<String> names) {
        for (ScriptToken token : tokens) {
            if (token.form == Form.NAME) {
                names.add(token.text);
            }
            addNames(token.inside, names);
        }
    }

    /** The parts between the separators, without line ends and without empty parts. */
    static List<List<ScriptToken>> split(List<ScriptToken> tokens, String separator) {
        List<List<ScriptToken>> parts = new ArrayList<>(List.of(new ArrayList<>()));
        for (ScriptToken token : tokens) {
            if (token.is(separator)) {
                parts.add(new ArrayList<>());
            } else if (!token.is("\n")) {
                parts.get(parts.size() - 1).add(token);
            }
        }
        parts.removeIf(List::isEmpty);
        return parts;
    }
}
