package dev.mergescope.internal.report;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps users' text from being read as Markdown. Backslashes would not do: a forge still turns escaped text into
 * mentions, issue links and web links, and leaves only code spans alone.
 */
final class MarkdownText {
    private static final Pattern WORD = Pattern.compile("[^ ]+");
    private static final Pattern HARMLESS = Pattern.compile("(?!(?i:gh)-\\d)[\\p{L}\\p{M}\\p{N}×/',-]*");
    private static final Pattern BACKTICKS = Pattern.compile("`+");

    private MarkdownText() {}

    /** For the middle of a line: each word that is more than letters and digits becomes a code span. */
    static String sentence(String text) {
        return WORD.matcher(PlainText.escape(text)).replaceAll(word -> Matcher.quoteReplacement(word(word.group())));
    }

    static String code(String text) {
        String content = text.isEmpty() ? " " : PlainText.escape(text);
        int longest = BACKTICKS
                .matcher(content)
                .results()
                .mapToInt(run -> run.group().length())
                .max()
                .orElse(0);
        String fence = "`".repeat(longest + 1);
        String padding = longest > 0 ? " " : "";
        return fence + padding + content + padding + fence;
    }

    /** The sentence's own punctuation stays outside the span. */
    private static String word(String word) {
        int start = word.startsWith("(") ? 1 : 0;
        long unopened = word.chars()
                .skip(start)
                .map(c -> c == ')' ? 1 : c == '(' ? -1 : 0)
                .sum();
        int end = word.length();
        while (end > start
                && (",.;:".indexOf(word.charAt(end - 1)) >= 0 || (word.charAt(end - 1) == ')' && unopened-- > 0))) {
            end--;
        }
        String core = word.substring(start, end);
        return HARMLESS.matcher(core).matches() ? word : word.substring(0, start) + code(core) + word.substring(end);
    }
}
