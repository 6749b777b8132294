package dev.mergescope.internal.java.source;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits Java into words and single characters. It passes over comments and numbers, and over the text of literals. */
final class Tokenizer {
    static final char WORD = 'w';
    static final char END = 0;

    private static final Pattern UNICODE_ESCAPE = Pattern.compile("\\\\\\\\|\\\\u+(\\p{XDigit}{4})");

    private final String text;
    private int at;
    private int wordStart;
    private int wordHash;
    private boolean unclosed;

    Tokenizer(String source) {
        this.text = !source.contains("\\u")
                ? source
                : UNICODE_ESCAPE
                        .matcher(source)
                        .replaceAll(escape -> Matcher.quoteReplacement(
                                escape.group(1) == null
                                        ? escape.group()
                                        : Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    /** {@link #WORD}, {@link #END}, a quote for a literal, or any other character. */
    char next() {
        while (at < text.length()) {
            char first = text.charAt(at++);
            if (first == '/' && text.startsWith("/", at)) {
                at = endOfLine();
            } else if (first == '/' && text.startsWith("*", at)) {
                int end = text.indexOf("*/", at + 1);
                unclosed |= end < 0;
                at = end < 0 ? text.length() : end + 2;
            } else if (first == '"' || first == '\'') {
                skipLiteral(first == '"' && text.startsWith("\"\"", at) ? "\"\"\"" : String.valueOf(first));
                return first;
            } else if (first > ' ' && !isWordPart(first)) {
                return first;
            } else if (first > ' ' && readWord()) {
                return WORD;
            }
        }
        return END;
    }

    private static boolean isWordPart(char character) {
        return Character.isJavaIdentifierPart(character) || Character.isSurrogate(character);
    }

    /** False for a number. */
    private boolean readWord() {
        wordStart = --at;
        wordHash = 0;
        while (at < text.length() && isWordPart(text.charAt(at))) {
            wordHash = 31 * wordHash + text.charAt(at++);
        }
        return !Character.isDigit(text.charAt(wordStart));
    }

    private int endOfLine() {
        int end = at;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return end;
    }

    private void skipLiteral(String quote) {
        at += quote.length() - 1;
        while (at < text.length() && !text.startsWith(quote, at) && (quote.length() > 1 || text.charAt(at) != '\n')) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        unclosed |= !text.startsWith(quote, at);
        at += quote.length();
    }

    String word() {
        return text.substring(wordStart, at);
    }

    /** That of {@link #word}. */
    int wordHash() {
        return wordHash;
    }

    boolean is(String keyword) {
        return wordHash == keyword.hashCode() && text.startsWith(keyword, wordStart);
    }

    boolean leftSomethingOpen() {
        return unclosed;
    }

    /** The source with its Unicode escapes replaced. */
    String text() {
        return text;
    }

    /** Where the last token ends. */
    int position() {
        return Math.min(at, text.length());
    }

    int wordStart() {
        return wordStart;
    }
}
