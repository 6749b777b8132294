package dev.mergescope.result;

import dev.mergescope.Merge;
import java.util.List;

/**
 * Merges that may have more findings than are known.
 *
 * @param reason a clause such as "Cart.java is missing from this clone"
 */
public record Unjudged(String reason, List<Merge> merges) {
    /** The reason of the pairs that were not judged beyond their many text conflicts. */
    public static final String TOO_MANY_TEXT_CONFLICTS =
            "git would stop at more than 10 files; --judge-all judges the rest of such a merge";
}
