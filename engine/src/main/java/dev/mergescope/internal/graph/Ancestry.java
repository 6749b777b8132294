package dev.mergescope.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The paper's pre and pre^C, for versions that are numbered parents first.
 *
 * <p>Predecessors are worked out on demand and remembered, so a few tips of a long history cost little. Not thread-safe.
 */
public final class Ancestry {
    private final int[][] parents;
    private final @Nullable BitSet[] known;

    public Ancestry(int[][] parents) {
        this.parents = parents;
        this.known = new BitSet[parents.length];
    }

    /** Whether {@code earlier} is a proper ancestor of {@code later}. */
    public boolean precedes(int earlier, int later) {
        return earlier < later && predecessors(later).get(earlier);
    }

    /** The merge bases, newest first. There are none if one version is an ancestor of the other. */
    public int[] latestCommonPredecessors(int a, int b) {
        if (a == b || precedes(a, b) || precedes(b, a)) {
            return new int[0];
        }
        BitSet common = (BitSet) predecessors(a).clone();
        common.and(predecessors(b));
        int[] bases = new int[0];
        // The newest common predecessor cannot precede another one, and it rules out all that precede it.
        while (!common.isEmpty()) {
            int newest = common.length() - 1;
            bases = Arrays.copyOf(bases, bases.length + 1);
            bases[bases.length - 1] = newest;
            common.clear(newest);
            common.andNot(predecessors(newest));
        }
        return bases;
    }

    /** The proper ancestors. Callers must not change the set. Cheapest when asked in ascending order. */
    BitSet predecessors(int version) {
        BitSet result = known[version];
        if (result == null) {
            result = search(version);
            known[version] = result;
        }
        return result;
    }

    private BitSet search(int version) {
        BitSet found = new BitSet(version);
        BitSet open = new BitSet(version);
        markParents(version, open);
        while (!open.isEmpty()) {
            int next = open.length() - 1;
            open.clear(next);
            found.set(next);
            BitSet shortcut = known[next];
            if (shortcut == null) {
                markParents(next, open);
            } else {
                found.or(shortcut);
                open.andNot(shortcut);
            }
        }
        return found;
    }

    private void markParents(int version, BitSet open) {
        for (int parent : parents[version]) {
            open.set(parent);
        }
    }
}
