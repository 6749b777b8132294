package dev.mergescope.internal.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * The paper's pre and pre^C, for versions that are numbered parents first.
 *
 * <p>Predecessors are worked out on demand and remembered, so a few tips of a long history cost little. They
 * are mostly a few runs of numbers, and are kept as such. Not thread-safe.
 */
public final class Ancestry {
    private final int[][] parents;
    private final @Nullable RoaringBitmap[] known;

    public Ancestry(int[][] parents) {
        this.parents = parents;
        this.known = new RoaringBitmap[parents.length];
    }

    /** Whether {@code earlier} is a proper ancestor of {@code later}. */
    public boolean precedes(int earlier, int later) {
        return earlier < later && predecessors(later).contains(earlier);
    }

    /** The merge bases, newest first. There are none if one version is an ancestor of the other. */
    public int[] latestCommonPredecessors(int a, int b) {
        if (a == b || precedes(a, b) || precedes(b, a)) {
            return new int[0];
        }
        RoaringBitmap common = RoaringBitmap.and(predecessors(a), predecessors(b));
        int[] bases = new int[0];
        // The newest common predecessor cannot precede another one, and it rules out all that precede it.
        while (!common.isEmpty()) {
            int newest = common.last();
            bases = Arrays.copyOf(bases, bases.length + 1);
            bases[bases.length - 1] = newest;
            common.remove(newest);
            common.andNot(predecessors(newest));
        }
        return bases;
    }

    /** The proper ancestors. Callers must not change the set. Cheapest when asked in ascending order. */
    RoaringBitmap predecessors(int version) {
        RoaringBitmap result = known[version];
        if (result == null) {
            result = search(version);
            known[version] = result;
        }
        return result;
    }

    private RoaringBitmap search(int version) {
        RoaringBitmap found = new RoaringBitmap();
        RoaringBitmap open = new RoaringBitmap();
        markParents(version, open);
        while (!open.isEmpty()) {
            int next = open.last();
            open.remove(next);
            found.add(next);
            RoaringBitmap shortcut = known[next];
            if (shortcut == null) {
                markParents(next, open);
            } else {
                found.or(shortcut);
                open.andNot(shortcut);
            }
        }
        found.runOptimize();
        return found;
    }

    private void markParents(int version, RoaringBitmap open) {
        for (int parent : parents[version]) {
            open.add(parent);
        }
    }
}
