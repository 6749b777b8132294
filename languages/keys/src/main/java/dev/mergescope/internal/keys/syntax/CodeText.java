package dev.mergescope.internal.keys.syntax;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A text in which comments and strings are blanks, so that patterns see only code and offsets stay. */
public final class CodeText {
    private final String code;
    private final int[] lineEnds;

    /** {@code ignored} matches each comment and string. A match of its first group, such as a quoted name, is kept. */
    public CodeText(String text, Pattern ignored) {
        this.code = ignored.matcher(text)
                .replaceAll(found -> found.group(1) == null
                        ? " ".repeat(found.end() - found.start())
                        : Matcher.quoteReplacement(found.group()));
        this.lineEnds = IntStream.range(0, text.length())
                .filter(at -> text.charAt(at) == '\n')
                .toArray();
    }

    public String code() {
        return code;
    }

    public int lineAt(int offset) {
        int found = Arrays.binarySearch(lineEnds, offset);
        return found < 0 ? -found : found + 1;
    }
}
