package dev.mergescope.internal.kind;

import dev.mergescope.Merge;
import dev.mergescope.internal.git.merge.MergedTree;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Two commits, with the engine's merges of them: one for each base. Git makes one merge of them all.
 *
 * @param tree gives git's merge, which may be too large to keep for each of many pairs
 */
public record Pair(List<Merge> merges, Supplier<MergedTree> tree) {
    /** Gathers the merges of each two commits. */
    public static Collection<List<Merge>> group(List<Merge> merges) {
        return merges.stream()
                .collect(Collectors.groupingBy(Pair::sidesOf, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    public static List<String> sidesOf(Merge merge) {
        return List.of(merge.left(), merge.right());
    }

    public List<String> sides() {
        return sidesOf(merges.get(0));
    }

    public String left() {
        return merges.get(0).left();
    }

    public String right() {
        return merges.get(0).right();
    }

    public String base() {
        return merges.get(0).base();
    }

    public String otherThan(String version) {
        return version.equals(left()) ? right() : left();
    }
}
