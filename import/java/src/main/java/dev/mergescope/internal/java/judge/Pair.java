package dev.mergescope.internal.java.judge;

import dev.mergescope.Merge;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Two commits with all their merge bases. Git makes one merge of them, whichever bases the engine looks at. */
public record Pair(String left, String right, List<Merge> merges) {
    public static List<Pair> of(List<Merge> merges) {
        Map<List<String>, List<Merge>> grouped = merges.stream()
                .collect(Collectors.groupingBy(
                        merge -> List.of(merge.left(), merge.right()), LinkedHashMap::new, Collectors.toList()));
        return grouped.values().stream()
                .map(same -> new Pair(same.get(0).left(), same.get(0).right(), same))
                .toList();
    }

    public String base() {
        return merges.get(0).base();
    }

    public String otherThan(String version) {
        return version.equals(left) ? right : left;
    }
}
