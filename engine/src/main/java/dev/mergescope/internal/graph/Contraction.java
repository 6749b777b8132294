package dev.mergescope.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.roaringbitmap.RoaringBitmap;

/** Takes versions out of a history, numbered parents first, so that the rest keep their order and their merge bases. */
public final class Contraction {
    private Contraction() {}

    /** The wanted versions, the merge bases of any two of them, and so on for those. */
    public static BitSet withMergeBases(int[][] parents, BitSet wanted) {
        BitSet needed = Bits.copy(wanted);
        // By version, for each of its children, the needed versions at or after that child.
        List<List<RoaringBitmap>> afterChildren = new ArrayList<>();
        Arrays.stream(parents).forEach(any -> afterChildren.add(new ArrayList<>()));
        for (int version = parents.length - 1; version >= 0; version--) {
            List<RoaringBitmap> parts = afterChildren.set(version, List.of());
            RoaringBitmap later = RoaringBitmap.or(parts.iterator());
            if (needed.get(version) || separatesTwo(parts, later)) {
                needed.set(version);
                later.add(version);
                later.runOptimize();
            }
            Arrays.stream(parents[version])
                    .forEach(parent -> afterChildren.get(parent).add(later));
        }
        return needed;
    }

    /** A version is a merge base of two later ones exactly if none of its children leads to both. */
    private static boolean separatesTwo(List<RoaringBitmap> afterChildren, RoaringBitmap later) {
        if (afterChildren.stream().anyMatch(part -> part.getCardinality() == later.getCardinality())) {
            return false;
        }
        Set<BitSet> childrenBefore = new HashSet<>();
        later.forEach((int version) -> {
            BitSet children = new BitSet();
            for (int child = 0; child < afterChildren.size(); child++) {
                children.set(child, afterChildren.get(child).contains(version));
            }
            childrenBefore.add(children);
        });
        return childrenBefore.stream()
                .anyMatch(one -> childrenBefore.stream().anyMatch(other -> !one.intersects(other)));
    }

    /** By version, its parents, with the latest kept ancestors in place of each one that is not kept. */
    public static int[][] keptParents(int[][] parents, BitSet kept) {
        Ancestry ancestry = new Ancestry(parents);
        int[][] result = new int[parents.length][];
        for (int version = 0; version < parents.length; version++) {
            int[] own = parents[version];
            int[] nearest = Arrays.stream(own)
                    .flatMap(parent -> Arrays.stream(kept.get(parent) ? new int[] {parent} : result[parent]))
                    .distinct()
                    .toArray();
            boolean isKept = kept.get(version);
            result[version] = Arrays.stream(nearest)
                    .filter(one -> (isKept && Arrays.stream(own).anyMatch(parent -> parent == one))
                            || Arrays.stream(nearest).noneMatch(other -> ancestry.precedes(one, other)))
                    .toArray();
        }
        return result;
    }
}
