package dev.mergescope.internal.store;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what a mistyped name should have been. */
public final class NearestName {
    private static final int COMPARED_LENGTH = 200;

    private NearestName() {}

    /** The end of a message that names the nearest candidate; empty if there are no candidates. */
    public static String hint(String name, Collection<String> candidates) {
        return of(name, candidates)
                .map(nearest -> "; did you mean \"" + nearest + "\"?")
                .orElse("");
    }

    public static Optional<String> of(String name, Collection<String> candidates) {
        return candidates.stream()
                .map(candidate -> Map.entry(
                        candidate, LevenshteinDistance.getDefaultInstance().apply(folded(name), folded(candidate))))
                .min(Map.Entry.<String, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey);
    }

    /** Whether the two differ by no more than a slip of the hand would make them. */
    public static boolean isSlip(String typed, String meant) {
        int length = Math.min(typed.length(), meant.length());
        return typed.equalsIgnoreCase(meant)
                || (length >= 4
                        && new LevenshteinDistance(length < 6 ? 1 : 2).apply(folded(typed), folded(meant)) >= 0);
    }

    private static String folded(String name) {
        return name.substring(0, Math.min(name.length(), COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
    }
}
