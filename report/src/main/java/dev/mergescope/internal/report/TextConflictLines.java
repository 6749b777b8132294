package dev.mergescope.internal.report;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.result.Unjudged;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/** Git tells of text conflicts anyway when someone merges, so a report for people sums them up in a few lines. */
record TextConflictLines(Report report, FindingGroups groups, Wording wording) {
    private static final int MOST_LINES = 25;
    private static final int MOST_IN_DETAIL = 3;

    /** A sentence about some pairs. */
    record Line(String pairs, String sentence) {}

    /** The pairs that were not judged beyond their text conflicts. */
    private RoaringBitmap farApart() {
        RoaringBitmap numbers = new RoaringBitmap();
        report.unjudged().stream()
                .filter(open -> open.reason().equals(Unjudged.TOO_MANY_TEXT_CONFLICTS))
                .forEach(open -> numbers.or(groups.pairs().numbersOf(open.merges())));
        return numbers;
    }

    List<Line> lines() {
        RoaringBitmap all = RoaringBitmap.bitmapOf(
                groups.textConflicts().keySet().stream().mapToInt(pair -> pair).toArray());
        RoaringBitmap far = RoaringBitmap.and(all, farApart());
        RoaringBitmap near = RoaringBitmap.andNot(all, far);
        List<Line> byFile = byFile(near);
        return Stream.concat(
                        (byFile.size() <= MOST_LINES ? byFile : byPair(near, "")).stream(),
                        byPair(far, "; not judged further").stream())
                .toList();
    }

    /** Each file once, with the pairs that conflict in it. */
    private List<Line> byFile(RoaringBitmap pairs) {
        Map<String, RoaringBitmap> pairsOfPaths = new LinkedHashMap<>();
        pairs.forEach((int pair) -> pathsOf(pair)
                .forEach(path -> pairsOfPaths
                        .computeIfAbsent(path, key -> new RoaringBitmap())
                        .add(pair)));
        Map<RoaringBitmap, List<String>> pathsOfPairs = new LinkedHashMap<>();
        pairsOfPaths.forEach((path, having) ->
                pathsOfPairs.computeIfAbsent(having, key -> new ArrayList<>()).add(path));
        List<Line> lines = new ArrayList<>();
        pathsOfPairs.forEach((having, paths) -> {
            if (having.getCardinality() == 1 && paths.size() <= MOST_IN_DETAIL) {
                conflictsOf(having.first()).stream()
                        .filter(conflict -> paths.contains(pathOf(conflict)))
                        .forEach(conflict -> lines.add(new Line(wording.pairs(having), conflict.message())));
            } else {
                lines.add(new Line(wording.pairs(having), "git would stop at " + Phrases.files(paths)));
            }
        });
        return lines;
    }

    /** A line for each pair or, if those are many, for each version with all its partners that are still untold. */
    private List<Line> byPair(RoaringBitmap pairs, String suffix) {
        List<Line> lines = new ArrayList<>();
        Map<List<String>, RoaringBitmap> alike = new LinkedHashMap<>();
        pairs.forEach((int pair) -> alike.computeIfAbsent(pathsOf(pair), paths -> new RoaringBitmap())
                .add(pair));
        if (alike.size() <= MOST_LINES) {
            alike.forEach((paths, same) ->
                    lines.add(new Line(wording.pairs(same), "git would stop at " + Phrases.files(paths) + suffix)));
            return lines;
        }
        for (RoaringBitmap untold = pairs.clone(); !untold.isEmpty(); ) {
            Map<String, RoaringBitmap> byVersion = new LinkedHashMap<>();
            untold.forEach((int pair) -> wording.sidesOf(pair)
                    .forEach(side -> byVersion
                            .computeIfAbsent(side, key -> new RoaringBitmap())
                            .add(pair)));
            var most = Collections.max(
                    byVersion.entrySet(),
                    Comparator.comparing(version -> version.getValue().getCardinality()));
            lines.add(lineOf(most.getValue(), suffix));
            untold.andNot(most.getValue());
        }
        return lines;
    }

    private Line lineOf(RoaringBitmap pairs, String suffix) {
        if (pairs.getCardinality() == 1) {
            return new Line(
                    wording.pair(pairs.first()), "git would stop at " + Phrases.files(pathsOf(pairs.first())) + suffix);
        }

        IntSummaryStatistics counts =
                pairs.stream().map(pair -> pathsOf(pair).size()).summaryStatistics();
        List<String> commonest = pairs.stream()
                .boxed()
                .flatMap(pair -> pathsOf(pair).stream())
                .collect(Collectors.groupingBy(path -> path, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(2)
                .map(path -> path.getKey().substring(path.getKey().lastIndexOf('/') + 1))
                .toList();
        String range = (counts.getMin() == counts.getMax() ? "" : counts.getMin() + " to ")
                + Phrases.count(counts.getMax(), "file");
        return new Line(
                wording.pairs(pairs), "git would stop at " + range + ", mostly " + Phrases.listed(commonest) + suffix);
    }

    private List<MergeFinding> conflictsOf(int pair) {
        return requireNonNull(groups.textConflicts().get(pair));
    }

    private List<String> pathsOf(int pair) {
        return conflictsOf(pair).stream()
                .map(TextConflictLines::pathOf)
                .distinct()
                .toList();
    }

    static String pathOf(Finding conflict) {
        return Findings.elementsOf(conflict).get(0).replaceFirst("^path:", "");
    }
}
