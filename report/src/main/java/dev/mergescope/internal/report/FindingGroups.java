package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Violation;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roaringbitmap.RoaringBitmap;

/** The findings of a report, grouped and ordered for a reader: the worst first, and little said twice. */
final class FindingGroups {
    /** How many lines may repeat a finding for further pairs before each finding is told only once. */
    private static final int MOST_REPEATS = 60;

    private static final Comparator<Finding> WORST_FIRST =
            Comparator.comparing(Finding::level).reversed();

    /** Findings, the worst first, that each of the pairs has. */
    record PairGroup(RoaringBitmap pairs, List<MergeFinding> findings) {
        Level level() {
            return findings.get(0).level();
        }

        RoaringBitmap pairsAfterTheFirst() {
            return RoaringBitmap.remove(pairs, 0L, pairs.first() + 1L);
        }
    }

    /** Violations, the worst first, that exactly these versions have. */
    record VersionGroup(List<String> versions, List<Violation> findings) {}

    private record Placed(MergeFinding finding, RoaringBitmap pairs) {}

    private final Pairs pairs;
    private final List<Placed> placed = new ArrayList<>();
    private final List<Violation> violations = new ArrayList<>();
    private final RoaringBitmap affected = new RoaringBitmap();

    FindingGroups(Report report) {
        pairs = new Pairs(report.checksMerges() ? report.merges() : List.of());
        for (Finding finding : report.findings().stream().sorted(WORST_FIRST).toList()) {
            if (finding instanceof MergeFinding inMerges) {
                RoaringBitmap numbers = pairs.numbersOf(inMerges.merges());
                placed.add(new Placed(inMerges, numbers));
                affected.or(numbers);
            } else {
                violations.add((Violation) finding);
            }
        }
    }

    Pairs pairs() {
        return pairs;
    }

    /** The pairs with a finding. */
    RoaringBitmap affectedPairs() {
        return affected;
    }

    List<VersionGroup> versionGroups() {
        Map<List<String>, List<Violation>> groups = new LinkedHashMap<>();
        violations.forEach(violation -> groups.computeIfAbsent(violation.versions(), versions -> new ArrayList<>())
                .add(violation));
        return groups.entrySet().stream()
                .map(group -> new VersionGroup(group.getKey(), group.getValue()))
                .toList();
    }

    /** Each pair is in one group, unless that would repeat too much; then each finding is. */
    List<PairGroup> pairGroups() {
        return eachPairOnce().orElseGet(this::eachFindingOnce).stream()
                .sorted(Comparator.comparing(PairGroup::level)
                        .reversed()
                        .thenComparing(group -> group.pairs().first()))
                .toList();
    }

    /** The finding's first merge of this pair. */
    Merge mergeOf(MergeFinding finding, int pair) {
        if (!pairs.hasSeveralBases(pair)) {
            return pairs.firstMerge(pair);
        }
        return finding.merges().stream()
                .filter(merge -> pairs.numberOf(merge) == pair)
                .findFirst()
                .orElseThrow();
    }

    /** Splits the pairs by one finding after another, so that those with the same findings stay together. */
    private Optional<List<PairGroup>> eachPairOnce() {
        Map<Integer, PairGroup> groupOfPair = new HashMap<>();
        List<PairGroup> groups = new ArrayList<>();
        long repeats = 0;
        for (Placed next : placed) {
            RoaringBitmap rest = next.pairs().clone();
            repeats--;
            while (!rest.isEmpty() && repeats <= MOST_REPEATS) {
                PairGroup group = groupOfPair.get(rest.first());
                if (group == null || !rest.contains(group.pairs())) {
                    PairGroup split = group == null ? ungrouped(rest, groupOfPair) : splitOff(group, rest);
                    split.pairs().forEach((int pair) -> groupOfPair.put(pair, split));
                    groups.add(split);
                    repeats += split.findings().size();
                    group = split;
                }
                group.findings().add(next.finding());
                rest.andNot(group.pairs());
                repeats++;
            }
            if (repeats > MOST_REPEATS) {
                return Optional.empty();
            }
        }
        return Optional.of(groups);
    }

    private static PairGroup ungrouped(RoaringBitmap among, Map<Integer, PairGroup> groupOfPair) {
        return new PairGroup(
                RoaringBitmap.bitmapOf(among.stream()
                        .filter(pair -> !groupOfPair.containsKey(pair))
                        .toArray()),
                new ArrayList<>());
    }

    private static PairGroup splitOff(PairGroup group, RoaringBitmap among) {
        var split = new PairGroup(RoaringBitmap.and(group.pairs(), among), new ArrayList<>(group.findings()));
        group.pairs().andNot(among);
        return split;
    }

    private List<PairGroup> eachFindingOnce() {
        Map<RoaringBitmap, List<MergeFinding>> groups = new LinkedHashMap<>();
        placed.forEach(next ->
                groups.computeIfAbsent(next.pairs(), key -> new ArrayList<>()).add(next.finding()));
        return groups.entrySet().stream()
                .map(group -> new PairGroup(group.getKey(), group.getValue()))
                .toList();
    }
}
