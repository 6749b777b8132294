package dev.mergescope.internal.git;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import java.util.List;

/**
 * The outcome of a review.
 *
 * @param findings in a deterministic order; one of the engine's may be split by pair, so that it can name the branches
 * @param unjudged the merges that must not be called clean, even if they have no finding
 */
public record Verdict(List<Finding> findings, List<Unjudged> unjudged) {
    /** A merge that was not checked in full, and why, as a clause such as "Cart.java is missing from this clone". */
    public record Unjudged(Merge merge, String reason) {}
}
