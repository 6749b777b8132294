package dev.mergescope.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/**
 * The paper's pre and pre^C, for versions that are numbered parents first.
 *
 * <p>Predecessors are worked out on demand and remembered, so a few tips of a long history cost little. They
 * are mostly a few runs of numbers, and are kept as such. Not thread-safe.
 */
public final class Ancestry {
    private final List<int[]> parents;
    private final Map<Integer, RoaringBitmap> known = new HashMap<>();

    public Ancestry(int[][] parents) {
        this.parents = new ArrayList<>(Arrays.asList(parents));
    }

    /** Gives the number of the new version. */
    public int add(int[] itsParents) {
        parents.add(itsParents);
        return parents.size() - 1;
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
        return latest(RoaringBitmap.and(predecessors(a), predecessors(b)));
    }

    /** Those of the versions that precede no other one of them, newest first. Empties the set. */
    public int[] latest(RoaringBitmap versions) {
        int[] latest = new int[0];
        // The newest cannot precede another one, and it rules out all that precede it.
        while (!versions.isEmpty()) {
            int newest = versions.last();
            latest = Arrays.copyOf(latest, latest.length + 1);
            latest[latest.length - 1] = newest;
            versions.remove(newest);
            versions.andNot(predecessors(newest));
        }
        return latest;
    }

    /** The proper ancestors. Callers must not change the set. Cheapest when asked in ascending order. */
    public RoaringBitmap predecessors(int version) {
        return known.computeIfAbsent(version, this::search);
    }

    private RoaringBitmap search(int version) {
        RoaringBitmap found = new RoaringBitmap();
        RoaringBitmap open = new RoaringBitmap();
        markParents(version, open);
        while (!open.isEmpty()) {
            int next = open.last();
            open.remove(next);
            found.add(next);
            RoaringBitmap shortcut = known.get(next);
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
        for (int parent : parents.get(version)) {
            open.add(parent);
        }
    }
}
