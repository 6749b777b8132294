package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.Violation;
import dev.mergescope.internal.pipeline.Identity;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.roaringbitmap.RoaringBitmap;

/** The findings of a check, grouped and ordered for a reader: the worst first, and each cause once. */
final class FindingGroups {
    private static final int MOST_CAUSES_IN_VERSIONS = 5;

    /** Findings, the worst first, that exactly these pairs have. Each is worded for the first pair. */
    record PairGroup(RoaringBitmap pairs, List<MergeFinding> findings) {
        Level level() {
            return findings.get(0).level();
        }
    }

    /** Violations, the worst first, that exactly these versions have. */
    record VersionGroup(List<String> versions, List<Violation> findings) {}

    /** A kind words a finding for each pair by itself; this is all of those, with the first pair's wording. */
    private record InPairs(MergeFinding finding, RoaringBitmap pairs) {
        InPairs join(InPairs other) {
            MergeFinding first = pairs.first() <= other.pairs.first() ? finding : other.finding;
            pairs.or(other.pairs);
            return new InPairs(first, pairs);
        }
    }

    private final Pairs pairs;
    private final CauseCounts causes;
    private final Map<Integer, List<MergeFinding>> textConflicts = new TreeMap<>();
    private final List<PairGroup> pairGroups = new ArrayList<>();
    private final List<VersionGroup> versionGroups;
    private final List<Violation> summedUp;

    FindingGroups(Report report) {
        pairs = new Pairs(report);
        causes = new CauseCounts(report);
        List<Violation> violations = new ArrayList<>();
        Map<Map.Entry<Identity, Level>, InPairs> joined = new LinkedHashMap<>();
        for (Finding finding : report.findings().stream()
                .sorted(Comparator.comparing(Finding::level).reversed())
                .toList()) {
            if (!(finding instanceof MergeFinding inMerges)) {
                violations.add((Violation) finding);
            } else if (PairOutcome.isTextConflict(finding)) {
                pairs.numbersOf(inMerges.merges())
                        .forEach((int pair) -> textConflicts
                                .computeIfAbsent(pair, key -> new ArrayList<>())
                                .add(inMerges));
            } else {
                joined.merge(
                        Map.entry(Identity.of(finding), finding.level()),
                        new InPairs(inMerges, pairs.numbersOf(inMerges.merges())),
                        InPairs::join);
            }
        }
        joined.values().stream()
                .collect(Collectors.groupingBy(
                        InPairs::pairs, LinkedHashMap::new, Collectors.mapping(InPairs::finding, Collectors.toList())))
                .forEach((having, findings) -> pairGroups.add(new PairGroup(having, causes.firstOfEach(findings))));
        pairGroups.sort(Comparator.comparing(group -> group.pairs().first()));

        Predicate<Violation> hasCause =
                violation -> report.context().causes().apply(violation).isPresent();
        List<Violation> withCause = violations.stream().filter(hasCause).toList();
        int told = groupsOf(withCause, new CauseCounts(report)).stream()
                .mapToInt(group -> group.findings().size())
                .sum();
        summedUp = told > MOST_CAUSES_IN_VERSIONS ? withCause : List.of();
        violations.removeIf(hasCause.and(violation -> !summedUp.isEmpty()));
        versionGroups = groupsOf(violations, causes);
    }

    private static List<VersionGroup> groupsOf(List<Violation> violations, CauseCounts causes) {
        return violations.stream()
                .collect(Collectors.groupingBy(Violation::versions, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> new VersionGroup(group.getKey(), causes.firstOfEach(group.getValue())))
                .toList();
    }

    Pairs pairs() {
        return pairs;
    }

    CauseCounts causes() {
        return causes;
    }

    List<PairGroup> pairGroups() {
        return pairGroups;
    }

    List<VersionGroup> versionGroups() {
        return versionGroups;
    }

    /** The violations that are too many to tell, and in no group. */
    List<Violation> summedUp() {
        return summedUp;
    }

    /** By pair. They are in no group. */
    Map<Integer, List<MergeFinding>> textConflicts() {
        return textConflicts;
    }
}
