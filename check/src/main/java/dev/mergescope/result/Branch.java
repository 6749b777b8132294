package dev.mergescope.result;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/**
 * What would happen to a branch.
 *
 * @param otherNames further refs at the same commit
 * @param position for a ready branch, its place in its trunk's landing order, from 1. A draft has none
 * @param blockedBy for a waiting branch, those before it that it clashes with; for one that breaks or conflicts, those
 *     that it is stacked on and has the fault from
 * @param reason a clause on why it has its status, if the findings do not tell; else empty
 * @param unchecked what could matter to its landing, and has no check
 */
public record Branch(
        String name,
        List<String> otherNames,
        String commit,
        Status status,
        OptionalInt position,
        List<String> blockedBy,
        String reason,
        List<Unchecked> unchecked) {

    /** One with nothing unchecked. */
    public Branch(
            String name,
            List<String> otherNames,
            String commit,
            Status status,
            OptionalInt position,
            List<String> blockedBy,
            String reason) {
        this(name, otherNames, commit, status, position, blockedBy, reason, List.of());
    }
    /** Each branch has exactly one. */
    public enum Status {
        /** It has a position in the order. */
        READY,
        /** Landing it alone gives a new error. */
        BREAKS,
        /** It can land alone, but not after those before it in the order. */
        WAITS,
        /** Git would stop when it lands alone. */
        CONFLICTS,
        /** A check that applies to it could not be made. */
        UNJUDGED,
        /** The trunk has its changes already: merged, rebased or squashed. */
        LANDED,
        /** It is too old to be looked at. */
        STALE;

        /** As reports spell it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
