package dev.mergescope.internal.report;

import java.util.Locale;

/** Keeps users' text from steering a terminal or reordering the words around it. */
public final class PlainText {
    private PlainText() {}

    /** Spells out line breaks, other control characters and bidirectional marks as Java would escape them. */
    public static String escape(String text) {
        if (text.codePoints().noneMatch(PlainText::steers)) {
            return text;
        }
        var escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '\n' -> escaped.append("\\n");
                case '\r' -> escaped.append("\\r");
                case '\t' -> escaped.append("\\t");
                default -> escaped.append(steers(c) ? String.format(Locale.ROOT, "\\u%04x", c) : Character.toString(c));
            }
        });
        return escaped.toString();
    }

    public static String shortened(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most)) + "…";
    }

    static boolean steers(int c) {
        return Character.isISOControl(c)
                || c == 0x061c
                || c == 0x200e
                || c == 0x200f
                || (c >= 0x2028 && c <= 0x202e)
                || (c >= 0x2066 && c <= 0x2069)
                || Character.getType(c) == Character.SURROGATE;
    }
}
