package dev.mergescope.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A word, a literal, an operator, or a pair of brackets with all that is between them.
 *
 * @param text for brackets the opening one; a literal keeps its quotes
 * @param indent the column of the first token on its line
 */
public record TokenTree(String text, boolean isWord, int line, boolean startsLine, int indent, List<TokenTree> inner) {
    /** What lies before the first token and after the last. */
    public static final TokenTree NONE = new TokenTree("", false, 0, true, -1, List.of());

    public static TokenTree at(List<TokenTree> tokens, int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index) : NONE;
    }

    public boolean is(String expected) {
        return text.equals(expected);
    }

    public boolean isString() {
        return text.length() > 1 && !isWord && "\"'/$".indexOf(text.charAt(0)) >= 0;
    }

    /** Whether it is a string with placeholders. */
    public boolean isTemplate() {
        return text.startsWith("\"") && text.contains("$");
    }

    public boolean isLiteral() {
        return isString() || (!text.isEmpty() && Character.isDigit(text.charAt(0)));
    }

    /** The text, without the quotes of a string. */
    public String value() {
        int quotes = text.length() >= 6 && (text.startsWith("\"\"\"") || text.startsWith("'''")) ? 3 : 1;
        return isString() ? text.substring(quotes, text.length() - quotes) : text;
    }

    /** The tokens with all that their brackets hold, at any depth. */
    public static Stream<TokenTree> flattened(List<TokenTree> tokens) {
        return tokens.stream().flatMap(token -> Stream.concat(Stream.of(token), flattened(token.inner)));
    }

    /** The parts between the separators, without empty ones. */
    public static List<List<TokenTree>> split(List<TokenTree> tokens, String separator) {
        List<List<TokenTree>> parts = new ArrayList<>();
        for (int start = 0, index = 0; index <= tokens.size(); index++) {
            if (index == tokens.size() || tokens.get(index).is(separator)) {
                parts.add(tokens.subList(start, index));
                start = index + 1;
            }
        }
        parts.removeIf(List::isEmpty);
        return parts;
    }

    /** The index after the angle brackets that open at {@code start}; {@code start} if none do. */
    public static int afterAngles(List<TokenTree> tokens, int start) {
        int depth = 0;
        int index = start;
        do {
            depth += angleStep(tokens, index++);
        } while (depth > 0 && index < tokens.size());
        return at(tokens, start).is("<") ? index : start;
    }

    private static int angleStep(List<TokenTree> tokens, int index) {
        TokenTree token = at(tokens, index);
        return token.is("<") ? 1 : token.is(">") ? -1 : 0;
    }

    /** Splits a list of parameters. In a default value, {@code <} opens type arguments only if a type follows it. */
    public static List<List<TokenTree>> splitAtCommas(List<TokenTree> tokens) {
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
