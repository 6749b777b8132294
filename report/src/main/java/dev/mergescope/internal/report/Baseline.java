package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.rules.Level;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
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
        EarlierSides.Matching matching = sides.matching(report);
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
            RoaringBitmap old = acceptedMerges(whole, earlier, matching);
            RoaringBitmap rest = RoaringBitmap.flip(old, 0L, whole.merges().size());
            for (var part : List.of(Map.entry(old, accepted), Map.entry(rest, fresh))) {
                if (!part.getKey().isEmpty()) {
                    MergeFinding narrowed = narrowed(whole, part.getKey());
                    wholes.put(narrowed, whole);
                    part.getValue().add(narrowed);
                }
            }
        }
        // Whoever words the findings knows only the whole ones.
        BiFunction<MergeFinding, Merge, String> sentence =
                (finding, merge) -> report.sentence().apply(wholes.getOrDefault(finding, finding), merge);
        return report.with(fresh, accepted, sentence);
    }

    private static RoaringBitmap acceptedMerges(
            MergeFinding finding, List<Map<Integer, RoaringBitmap>> earlier, EarlierSides.Matching matching) {
        Map<String, RoaringBitmap> partnersOfVersion = new HashMap<>();
        var positions = new RoaringBitmap();
        int position = 0;
        for (Merge merge : finding.merges()) {
            RoaringBitmap partners = partnersOfVersion.computeIfAbsent(merge.left(), left -> {
                var all = new RoaringBitmap();
                matching.of(left)
                        .forEach((int side) ->
                                earlier.forEach(level -> all.or(level.getOrDefault(side, new RoaringBitmap()))));
                return all;
            });
            if (RoaringBitmap.intersects(partners, matching.of(merge.right()))) {
                positions.add(position);
            }
            position++;
        }
        return positions;
    }

    private static MergeFinding narrowed(MergeFinding finding, RoaringBitmap positions) {
        int size = positions.getCardinality();
        if (size == finding.merges().size()) {
            return finding;
        }
        int[] kept = positions.toArray();
        List<Merge> merges = new AbstractList<>() {
            @Override
            public Merge get(int index) {
                return finding.merges().get(kept[index]);
            }

            @Override
            public int size() {
                return size;
            }
        };
        return Findings.inMerges(finding, merges);
    }
}
