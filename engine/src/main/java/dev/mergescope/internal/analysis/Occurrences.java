package dev.mergescope.internal.analysis;

import java.util.IdentityHashMap;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/**
 * Where one finding occurs.
 *
 * @param numbers of versions or merges
 * @param witnesses the matches that make up the finding, each with the last of the numbers in which it holds
 */
record Occurrences(RoaringBitmap numbers, Map<RuleMatches.Candidate, Integer> witnesses) {
    Occurrences() {
        this(new RoaringBitmap(), new IdentityHashMap<>(2));
    }

    void witness(RuleMatches.Candidate candidate, int number) {
        witnesses.put(candidate, number);
    }
}
