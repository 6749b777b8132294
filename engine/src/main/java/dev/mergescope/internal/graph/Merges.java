package dev.mergescope.internal.graph;

import dev.mergescope.MergescopeException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.RoaringBitmap;

/** The paper's set Y of triplets (left, right, base) among some versions, numbered from 0. */
public final class Merges {
    /** Merges can be quadratic in versions, so their presence is worked out for this many at a time. */
    public static final int BLOCK_SIZE = 1 << 14;

    private static final int LIMIT = 50_000_000;

    private int[] triplets = new int[3 * 64];
    private int size;

    private Merges() {}

    /**
     * All merges of two selected versions.
     *
     * @param into the version that must be one of the two, if any
     * @param bases picks from a pair's latest common predecessors
     */
    public static Merges among(Ancestry ancestry, BitSet selected, OptionalInt into, UnaryOperator<int[]> bases) {
        Merges merges = new Merges();
        RoaringBitmap all = BitSetUtil.bitmapOf(selected);
        all.runOptimize();
        RoaringBitmap target = RoaringBitmap.bitmapOf(into.stream().toArray());
        for (int right = selected.nextSetBit(0); right >= 0; right = selected.nextSetBit(right + 1)) {
            RoaringBitmap partners = into.isPresent() && into.getAsInt() != right ? target : all;
            var lefts =
                    RoaringBitmap.andNot(partners, ancestry.predecessors(right)).getIntIterator();
            while (lefts.hasNext() && lefts.peekNext() < right) {
                int left = lefts.next();
                for (int base : bases.apply(ancestry.latestCommonPredecessors(left, right))) {
                    merges.add(left, right, base);
                }
            }
        }
        return merges;
    }

    /** Exactly these merges, each given as left, right and base. */
    public static Merges of(Stream<int[]> triplets) {
        Merges merges = new Merges();
        triplets.forEachOrdered(merge -> merges.add(merge[0], merge[1], merge[2]));
        return merges;
    }

    private void add(int left, int right, int base) {
        if (size == LIMIT) {
            throw new MergescopeException("these versions have more than the limit of 50 million merges;"
                    + " choose fewer with --versions, or only those with one version with --into");
        }
        if (3 * size == triplets.length) {
            triplets = Arrays.copyOf(triplets, 3 * Math.min(2 * size, LIMIT));
        }
        triplets[3 * size] = left;
        triplets[3 * size + 1] = right;
        triplets[3 * size + 2] = base;
        size++;
    }

    public int size() {
        return size;
    }

    public int left(int merge) {
        return triplets[3 * merge];
    }

    public int right(int merge) {
        return triplets[3 * merge + 1];
    }

    public int base(int merge) {
        return triplets[3 * merge + 2];
    }

    /** Presence over the block of merges that starts with the given one. */
    public MergePresence presence(Lives lives, int first, IntFunction<int[]> dependents) {
        return new MergePresence(lives, column(first, 0), column(first, 1), column(first, 2), dependents);
    }

    private int[] column(int first, int part) {
        int[] versions = new int[Math.min(BLOCK_SIZE, size - first)];
        Arrays.setAll(versions, i -> triplets[3 * (first + i) + part]);
        return versions;
    }
}
