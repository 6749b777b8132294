package dev.mergescope.internal.java.neighbour;

import java.util.ArrayList;
import java.util.List;

/**
 * A word, a literal, a single character, or a pair of brackets with all that is between them.
 *
 * @param text for brackets the opening one; a literal keeps its quotes
 * @param indent the column of the first token on its line
 */
record TokenTree(String text, boolean isWord, int line, boolean startsLine, int indent, List<TokenTree> inner) {
    /** What lies before the first token and after the last. */
    static final TokenTree NONE = new TokenTree("", false, 0, true, -1, List.of());

    static TokenTree at(List<TokenTree> tokens, int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index) : NONE;
    }

    boolean is(String expected) {
        return text.equals(expected);
    }

    /** The index after the angle brackets that open at {@code start}; {@code start} if none do. */
    static int afterAngles(List<TokenTree> tokens, int start) {
        int depth = 0;
        int index = start;
        do {
            depth += angleStep(tokens, index++);
        } while (depth > 0 && index < tokens.size());
        return at(tokens, start).is("<") ? index : start;
    }

    private static int angleStep(List<TokenTree> tokens, int index) {
        TokenTree token = at(tokens, index);
        return token.is("<") ? 1 : token.is(">") && !at(tokens, index - 1).is("-") ? -1 : 0;
    }

    /** Splits a list of parameters. In a default value, {@code <} opens type arguments only if a type follows it. */
    static List<List<TokenTree>> splitAtCommas(List<TokenTree> tokens) {
        List<List<TokenTree>> parts = new ArrayList<>();
        int start = 0;
        int depth = 0;
        boolean inValue = false;
        for (int index = 0; index <= tokens.size(); index++) {
            TokenTree token = at(tokens, index);
            boolean nextIsParameter =
                    at(tokens, index + 2).is(":") || at(tokens, index + 3).is(":");
            if (index == tokens.size() || (token.is(",") && (depth <= 0 || (inValue && nextIsParameter)))) {
                if (index > start) {
                    parts.add(tokens.subList(start, index));
                }
                start = index + 1;
                depth = 0;
                inValue = false;
            } else {
                inValue |= token.is("=");
                depth = Math.max(0, depth + angleStep(tokens, index));
            }
        }
        return parts;
    }
}
