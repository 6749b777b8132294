package dev.mergescope.internal.report;

import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/** Numbers the pairs of versions that merges join, so that a set of pairs is a bitmap. Sides have no order. */
final class Pairs {
    private final Map<String, Integer> versions = new HashMap<>();
    private final Map<Long, Integer> numbers = new HashMap<>();
    private final List<Merge> firstMerges = new ArrayList<>();
    private final BitSet severalBases = new BitSet();

    Pairs(Report report) {
        for (Merge merge : report.checksMerges() ? report.result().merges() : List.<Merge>of()) {
            int pair = numberOf(merge);
            if (!firstMerges.get(pair).base().equals(merge.base())) {
                severalBases.set(pair);
            }
        }
    }

    int size() {
        return firstMerges.size();
    }

    int numberOf(Merge merge) {
        long left = versionNumber(merge.left());
        long right = versionNumber(merge.right());
        long high = Math.max(left, right);
        // Triangular numbers are dense, so they hash well, which pairs of similar names do not.
        return numbers.computeIfAbsent(high * (high + 1) / 2 + Math.min(left, right), key -> {
            firstMerges.add(merge);
            return firstMerges.size() - 1;
        });
    }

    RoaringBitmap numbersOf(List<Merge> merges) {
        var pairs = new RoaringBitmap();
        merges.forEach(merge -> pairs.add(numberOf(merge)));
        return pairs;
    }

    Merge firstMerge(int pair) {
        return firstMerges.get(pair);
    }

    /** The finding's first merge of this pair. */
    Merge mergeOf(MergeFinding finding, int pair) {
        return hasSeveralBases(pair)
                ? finding.merges().stream()
                        .filter(merge -> numberOf(merge) == pair)
                        .findFirst()
                        .orElseThrow()
                : firstMerge(pair);
    }

    boolean hasSeveralBases(int pair) {
        return severalBases.get(pair);
    }

    private int versionNumber(String name) {
        return versions.computeIfAbsent(name, key -> versions.size());
    }
}
