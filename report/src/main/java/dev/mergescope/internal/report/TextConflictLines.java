package dev.mergescope.internal.report;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Phrases;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/** Git tells of text conflicts anyway when someone merges, so a report for people sums them up in a few lines. */
record TextConflictLines(Report report, FindingGroups groups, Wording wording) {
    private static final int MOST_LINES = 25;
    private static final int MOST_IN_DETAIL = 3;

    List<Synopsis.Entry> entries() {
        RoaringBitmap near = new RoaringBitmap();
        groups.textConflicts().keySet().forEach(near::add);
        RoaringBitmap far = RoaringBitmap.and(near, groups.pairs().numbersOf(report.farApart()));
        near.andNot(far);
        List<Synopsis.Entry> byFile = byFile(near);
        return Stream.concat(
                        (byFile.size() <= MOST_LINES ? byFile : byVersion(near, "")).stream(),
                        byVersion(far, "; not judged further").stream())
                .toList();
    }

    /** Each file once, with the pairs that conflict in it. */
    private List<Synopsis.Entry> byFile(RoaringBitmap pairs) {
        Map<RoaringBitmap, List<String>> pathsOfPairs = new LinkedHashMap<>();
        grouped(pairs, this::pathsOf)
                .forEach((path, having) -> pathsOfPairs
                        .computeIfAbsent(having, key -> new ArrayList<>())
                        .add(path));
        List<Synopsis.Entry> entries = new ArrayList<>();
        pathsOfPairs.forEach((having, paths) -> {
            if (having.getCardinality() == 1 && paths.size() <= MOST_IN_DETAIL) {
                conflictsOf(having.first()).stream()
                        .filter(conflict -> paths.contains(pathOf(conflict)))
                        .forEach(conflict -> entries.add(entry(having, conflict.message())));
            } else {
                entries.add(entry(having, "git would stop at " + Phrases.files(paths)));
            }
        });
        return entries;
    }

    /** A line for each version with all its partners that are still untold, the one with the most first. */
    private List<Synopsis.Entry> byVersion(RoaringBitmap pairs, String suffix) {
        List<Synopsis.Entry> entries = new ArrayList<>();
        for (RoaringBitmap untold = pairs.clone(); !untold.isEmpty(); ) {
            RoaringBitmap most = Collections.max(
                    grouped(untold, wording::sidesOf).values(), Comparator.comparing(RoaringBitmap::getCardinality));
            entries.add(entry(
                    most,
                    "git would stop at "
                            + Phrases.files(
                                    List.copyOf(grouped(most, this::pathsOf).keySet())) + suffix));
            untold.andNot(most);
        }
        return entries;
    }

    private static Map<String, RoaringBitmap> grouped(RoaringBitmap pairs, IntFunction<List<String>> keys) {
        Map<String, RoaringBitmap> groups = new LinkedHashMap<>();
        for (int pair : pairs) {
            keys.apply(pair)
                    .forEach(key -> groups.computeIfAbsent(key, first -> new RoaringBitmap())
                            .add(pair));
        }
        return groups;
    }

    private Synopsis.Entry entry(RoaringBitmap pairs, String sentence) {
        return new Synopsis.Entry(conflictsOf(pairs.first()).get(0), wording.pairs(pairs), sentence, List.of());
    }

    private List<MergeFinding> conflictsOf(int pair) {
        return requireNonNull(groups.textConflicts().get(pair));
    }

    private List<String> pathsOf(int pair) {
        return conflictsOf(pair).stream().map(TextConflictLines::pathOf).toList();
    }

    static String pathOf(Finding conflict) {
        return Findings.elementsOf(conflict).get(0).replaceFirst("^path:", "");
    }
}
