package dev.mergescope.internal.cli;

import java.util.Locale;

/** Numbers in sentences. */
final class Counts {
    private Counts() {}

    /** As in "1 version" and "2,747 versions", in any locale. */
    static String of(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
