package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.source.Problem.Excuse;
import java.util.Collection;
import java.util.stream.Collectors;

/**
 * Whether a problem of a merge is the merge's fault.
 *
 * @param doubt why that is open, as a clause such as "Handler is not at hand"
 */
record Ruling(Guilt guilt, String doubt) {
    static final Ruling INNOCENT = new Ruling(Guilt.NONE, "");
    static final Ruling GUILTY = new Ruling(Guilt.PROVEN, "");

    /** From least to most. */
    enum Guilt {
        NONE,
        OPEN,
        PROVEN
    }

    static Ruling open(String doubt) {
        return new Ruling(Guilt.OPEN, doubt);
    }

    static Ruling unless(Collection<Excuse> excuses) {
        String names =
                excuses.stream().map(Excuse::name).distinct().sorted().limit(3).collect(Collectors.joining(" or "));
        return excuses.isEmpty() ? GUILTY : open("that depends on " + names + ", which is not at hand");
    }
}
