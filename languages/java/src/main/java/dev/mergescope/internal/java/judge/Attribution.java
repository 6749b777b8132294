package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.source.Problem.PossibleProvider;
import java.util.Collection;
import java.util.stream.Collectors;

/**
 * Whether a problem of a merge is the merge's fault.
 *
 * @param doubt why that is open, as a clause such as "Handler is not at hand"
 */
record Attribution(Certainty certainty, String doubt) {
    static final Attribution NOT_NEW = new Attribution(Certainty.NONE, "");
    static final Attribution NEW = new Attribution(Certainty.PROVEN, "");

    /** From least to most. */
    enum Certainty {
        NONE,
        OPEN,
        PROVEN
    }

    static Attribution open(String doubt) {
        return new Attribution(Certainty.OPEN, doubt);
    }

    static Attribution nowAbsent(String name) {
        return open(name + " is still in use without its source, so a library or generator may supply it");
    }

    static Attribution unless(Collection<PossibleProvider> providers) {
        String names = providers.stream()
                .map(PossibleProvider::name)
                .distinct()
                .sorted()
                .limit(3)
                .collect(Collectors.joining(" or "));
        return providers.isEmpty() ? NEW : open("that depends on " + names + ", which is not at hand");
    }
}
