package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Violation;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.roaringbitmap.RoaringBitmap;

/** The findings of a report, grouped and ordered for a reader: the worst first, and each cause once. */
final class FindingGroups {
    private static final int MOST_TOLD_APART = 12;
    private static final int MOST_CAUSES_IN_VERSIONS = 5;
    private static final Comparator<Finding> WORST_FIRST =
            Comparator.comparing(Finding::level).reversed();

    /** Findings, the worst first, that exactly these pairs have. Each is worded for the first pair. */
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

    /** A kind words a finding for each pair by itself; this is all of those, with the first pair's wording. */
    private record Cause(MergeFinding finding, RoaringBitmap pairs) {
        Cause join(Cause other) {
            MergeFinding first = pairs.first() <= other.pairs.first() ? finding : other.finding;
            pairs.or(other.pairs);
            return new Cause(first, pairs);
        }
    }

    private final Pairs pairs;
    private final Map<List<Object>, Cause> causes = new LinkedHashMap<>();
    private final IdentityHashMap<Finding, Integer> alike = new IdentityHashMap<>();
    private final Map<Integer, List<MergeFinding>> textConflicts = new TreeMap<>();
    private final List<Violation> violations = new ArrayList<>();
    private final List<Violation> summedUp = new ArrayList<>();
    private final CauseCounts known;
    private final List<VersionGroup> versionGroups;
    private final RoaringBitmap affected = new RoaringBitmap();

    FindingGroups(Report report) {
        pairs = new Pairs(report.checksMerges() ? report.merges() : List.of());
        for (Finding finding : report.findings().stream().sorted(WORST_FIRST).toList()) {
            if (!(finding instanceof MergeFinding inMerges)) {
                violations.add((Violation) finding);
                continue;
            }
            RoaringBitmap numbers = pairs.numbersOf(inMerges.merges());
            affected.or(numbers);
            if (PairOutcome.of(inMerges) == PairOutcome.TEXT_CONFLICT) {
                numbers.forEach((int pair) -> textConflicts
                        .computeIfAbsent(pair, key -> new ArrayList<>())
                        .add(inMerges));
            } else {
                causes.merge(List.of(Identity.of(finding), finding.level()), new Cause(inMerges, numbers), Cause::join);
            }
        }
        known = new CauseCounts(report);
        joinKnownCauses();
        if (causes.size() > MOST_TOLD_APART) {
            joinCausesOfOneFile();
        }
        Predicate<Violation> hasCause =
                violation -> report.causes().apply(violation).isPresent();
        if (groupsOf(violations.stream().filter(hasCause).toList(), new CauseCounts(report)).stream()
                        .mapToInt(group -> group.findings().size())
                        .sum()
                > MOST_CAUSES_IN_VERSIONS) {
            violations.stream().filter(hasCause).forEach(summedUp::add);
            violations.removeIf(hasCause);
        }
        versionGroups = groupsOf(violations, known);
    }

    private void joinKnownCauses() {
        Set<MergeFinding> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        pairGroups().forEach(group -> kept.addAll(known.firstOfEach(group.findings())));
        causes.values().removeIf(cause -> !kept.contains(cause.finding()));
    }

    /** In a long report, what one file's change does to a pair is one cause. Errors stay apart by the file to mend. */
    private void joinCausesOfOneFile() {
        Map<List<Object>, Cause> firstOfFile = new HashMap<>();
        causes.values().removeIf(cause -> {
            MergeFinding finding = cause.finding();
            if (finding.locations().size() < 2) {
                return false;
            }
            String toMend =
                    finding.level() == Level.ERROR ? finding.locations().get(0).path() : "";
            Cause first = firstOfFile.putIfAbsent(
                    List.of(
                            finding.level(),
                            toMend,
                            finding.locations().get(1).path(),
                            cause.pairs().first()),
                    cause);
            if (first != null) {
                first.pairs().or(cause.pairs());
                alike.merge(first.finding(), 1 + known.countBehind(finding), Integer::sum);
            }
            return first != null;
        });
    }

    /** Tells how many findings that are in no group the finding stands for, if any. */
    String remarkOn(Finding finding) {
        Integer inFile = alike.get(finding);
        return inFile == null
                ? known.remarkOn(finding)
                : " (and " + (inFile + known.countBehind(finding)) + " more from changes in that file)";
    }

    /** The violations that are too many to tell, and in no group. */
    List<Violation> summedUp() {
        return summedUp;
    }

    Pairs pairs() {
        return pairs;
    }

    /** The pairs with a finding. */
    RoaringBitmap affectedPairs() {
        return affected;
    }

    /** By pair. They are in no group. */
    Map<Integer, List<MergeFinding>> textConflicts() {
        return textConflicts;
    }

    List<VersionGroup> versionGroups() {
        return versionGroups;
    }

    private static List<VersionGroup> groupsOf(List<Violation> violations, CauseCounts known) {
        Map<List<String>, List<Violation>> groups = new LinkedHashMap<>();
        violations.forEach(violation -> groups.computeIfAbsent(violation.versions(), versions -> new ArrayList<>())
                .add(violation));
        return groups.entrySet().stream()
                .map(group -> new VersionGroup(group.getKey(), known.firstOfEach(group.getValue())))
                .toList();
    }

    List<PairGroup> pairGroups() {
        Map<RoaringBitmap, List<MergeFinding>> groups = new LinkedHashMap<>();
        causes.values()
                .forEach(cause -> groups.computeIfAbsent(cause.pairs(), key -> new ArrayList<>())
                        .add(cause.finding()));
        return groups.entrySet().stream()
                .map(group -> new PairGroup(group.getKey(), group.getValue()))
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
}
