package dev.mergescope.internal.kind;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import java.util.List;
import java.util.stream.Stream;

/**
 * The findings of some versions and merges, as they are told.
 *
 * @param findings in a deterministic order; one of the engine's may be split by pair, so that it can name the branches
 * @param unjudged the merges that must not be called clean, even if they have no finding
 * @param gaps what was not checked in the versions
 */
public record Verdict(List<Finding> findings, List<UnjudgedMerge> unjudged, List<Gap> gaps) {
    /** A merge that was not checked in full, and why, as a clause such as "Cart.java is missing from this clone". */
    public record UnjudgedMerge(Merge merge, String reason) {}

    public Verdict(List<Finding> findings, List<UnjudgedMerge> unjudged) {
        this(findings, unjudged, List.of());
    }

    public Verdict and(Verdict other) {
        return new Verdict(
                Stream.concat(findings.stream(), other.findings.stream()).toList(),
                Stream.concat(unjudged.stream(), other.unjudged.stream()).toList(),
                Stream.concat(gaps.stream(), other.gaps.stream()).toList());
    }
}
