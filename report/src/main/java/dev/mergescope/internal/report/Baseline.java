package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.KindDescriptor.Matching;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.rules.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;

/**
 * The findings of an earlier run, which no longer count. A finding is accepted up to the level that it had, and one
 * about merges only for the pairs that had it.
 */
public final class Baseline {
    /** By fingerprint and level, each earlier side's partners. */
    private final Map<String, Map<Level, Map<Integer, RoaringBitmap>>> known = new HashMap<>();

    private final EarlierSides sides = new EarlierSides();

    private Baseline() {}

    /** Reads what {@code --format jsonl} wrote. */
    public static Baseline read(Path file) {
        var baseline = new Baseline();
        BaselineFile.read(file, baseline::add);
        return baseline;
    }

    private void add(BaselineFile.Entry entry) {
        Map<Integer, RoaringBitmap> partners = known.computeIfAbsent(
                        entry.identity().fingerprint(), key -> new EnumMap<>(Level.class))
                .computeIfAbsent(entry.level(), key -> new HashMap<>());
        for (Merge merge : entry.merges()) {
            int left = sides.add(merge.left(), entry.refs().getOrDefault(merge.left(), List.of()));
            int right = sides.add(merge.right(), entry.refs().getOrDefault(merge.right(), List.of()));
            partners.computeIfAbsent(left, key -> new RoaringBitmap()).add(right);
            partners.computeIfAbsent(right, key -> new RoaringBitmap()).add(left);
        }
    }

    /** The report with only the new findings, each with only its new merges. */
    public Report applyTo(Report report) {
        EarlierSides.Matching matching = sides.new Matching(report);
        List<Finding> fresh = new ArrayList<>();
        List<Finding> accepted = new ArrayList<>();
        var wholes = new IdentityHashMap<MergeFinding, MergeFinding>();
        for (Finding finding : report.findings()) {
            List<Map<Integer, RoaringBitmap>> earlier =
                    known.getOrDefault(Identity.of(finding).fingerprint(), Map.of()).entrySet().stream()
                            .filter(entry -> entry.getKey().compareTo(finding.level()) >= 0)
                            .map(Map.Entry::getValue)
                            .toList();
            if (earlier.isEmpty() || !(finding instanceof MergeFinding whole)) {
                (earlier.isEmpty() ? fresh : accepted).add(finding);
                continue;
            }
            whole.merges().stream()
                    .collect(Collectors.partitioningBy(isKnown(earlier, matching)))
                    .forEach((old, merges) -> {
                        if (!merges.isEmpty()) {
                            MergeFinding part =
                                    merges.size() == whole.merges().size() ? whole : Findings.inMerges(whole, merges);
                            wholes.put(part, whole);
                            (old ? accepted : fresh).add(part);
                        }
                    });
        }
        // Whoever words the findings knows only the whole ones.
        BiFunction<MergeFinding, Merge, String> sentence =
                (finding, merge) -> report.sentence().apply(wholes.getOrDefault(finding, finding), merge);
        return new Report(report.result(), report.forecast(), report.commits(), fresh, accepted, sentence);
    }

    private static Predicate<Merge> isKnown(List<Map<Integer, RoaringBitmap>> earlier, EarlierSides.Matching matching) {
        Map<String, RoaringBitmap> partnersOfVersion = new HashMap<>();
        return merge -> {
            RoaringBitmap partners = partnersOfVersion.computeIfAbsent(
                    merge.left(),
                    left -> RoaringBitmap.or(matching.of(left).stream()
                            .boxed()
                            .flatMap(side -> earlier.stream().flatMap(level -> Stream.ofNullable(level.get(side))))
                            .iterator()));
            return RoaringBitmap.intersects(partners, matching.of(merge.right()));
        };
    }
}
