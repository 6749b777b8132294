package dev.mergescope.internal.kind;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import java.util.List;
import java.util.stream.Stream;

/**
 * The confirmed findings of some versions and merges.
 *
 * @param findings in a deterministic order; one of the engine's may be split by pair, so that it can name the branches
 * @param unjudged the merges that must not be called clean, even if they have no finding
 */
public record Verdict(List<Finding> findings, List<UnjudgedMerge> unjudged) {
    public static final Verdict CLEAN = new Verdict(List.of(), List.of());

    /** A merge that was not checked in full, and why, as a clause such as "Cart.java is missing from this clone". */
    public record UnjudgedMerge(Merge merge, String reason) {}

    public Verdict and(Verdict other) {
        return new Verdict(
                Stream.concat(findings.stream(), other.findings.stream()).toList(),
                Stream.concat(unjudged.stream(), other.unjudged.stream()).toList());
    }
}
