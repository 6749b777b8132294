package dev.mergescope.internal.analysis;

import dev.mergescope.MergeViolation;
import dev.mergescope.Version;
import dev.mergescope.Violation;
import dev.mergescope.internal.graph.Lives;
import dev.mergescope.internal.scope.Selection;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.BitSetUtil;

/** The paper's pcheck_mv and pcheck^m_mv for one rule. They share its matches. */
public final class RuleAnalysis {
    private final CheckedVersions checked;
    private final Rule rule;
    private @Nullable RuleMatches matches;

    public RuleAnalysis(CheckedVersions checked, Rule rule) {
        this.checked = checked;
        this.rule = rule;
    }

    public Rule rule() {
        return rule;
    }

    public Stream<Violation> violations() {
        return worded().map(found -> violation(found, checked.versionNames(found.numbers())));
    }

    /** Many findings come and go together, so the versions of each such set are counted once. */
    public Map<String, Integer> trend() {
        Deadline deadline = newDeadline();
        RuleMatches found = matches(deadline);
        List<Evaluator> evaluator = List.of(new Evaluator(checked.versionPresence(), found.steps(), deadline));
        Map<BitSet, Integer> findings = new HashMap<>();
        for (List<RuleMatches.Candidate> group : found.groups()) {
            deadline.check();
            findings.merge(whereAny(evaluator, group), 1, Integer::sum);
        }
        List<Version> versions = checked.versions();
        int[] counts = new int[versions.size()];
        findings.forEach((bits, count) -> bits.stream().forEach(bit -> counts[bit] += count));
        Map<String, Integer> trend = new LinkedHashMap<>();
        IntStream.range(0, counts.length)
                .forEach(bit -> trend.put(versions.get(bit).name(), counts[bit]));
        return Collections.unmodifiableMap(trend);
    }

    Violation violation(MatchWording.Worded found, List<String> versions) {
        return new Violation(
                rule.name(), rule.level(), found.message(), found.elements(), found.match(), versions, List.of());
    }

    Stream<MatchWording.Worded> worded() {
        Deadline deadline = newDeadline();
        RuleMatches found = matches(deadline);
        Lives lives = checked.model().lives();
        Evaluator evaluator = new Evaluator(checked.versionPresence(), found.steps(), deadline);
        List<Occurrences> all = new ArrayList<>();
        for (List<RuleMatches.Candidate> group : found.groups()) {
            deadline.check();
            Occurrences occurrences = null;
            for (RuleMatches.Candidate candidate : group) {
                BitSet bits = where(evaluator, candidate);
                if (!bits.isEmpty()) {
                    occurrences = occurrences == null ? new Occurrences() : occurrences;
                    occurrences.numbers().or(BitSetUtil.bitmapOf(bits));
                    occurrences.witness(candidate, bits.length() - 1);
                }
            }
            if (occurrences != null) {
                all.add(occurrences);
            }
        }
        return new MatchWording(checked.model(), rule, (key, bit) -> lives.isPresent(key, checked.versionAt(bit)))
                .word(all);
    }

    public Stream<MergeViolation> mergeViolations() {
        if (checked.merges().size() == 0) {
            return Stream.empty();
        }
        Deadline deadline = newDeadline();
        RuleMatches found = matches(deadline);
        IdentityHashMap<List<RuleMatches.Candidate>, Occurrences> all = new IdentityHashMap<>();
        if (!found.groups().isEmpty()) {
            checked.forEachBlock(block -> searchBlock(block, found, deadline, all));
        }
        return new MatchWording(checked.model(), rule, this::isKept)
                .word(all.values())
                .map(worded -> new MergeViolation(
                        rule.name(),
                        rule.level(),
                        worded.message(),
                        worded.elements(),
                        worded.match(),
                        null,
                        checked.mergeList(worded.numbers()),
                        List.of()));
    }

    private void searchBlock(
            CheckedVersions.Block block,
            RuleMatches found,
            Deadline deadline,
            IdentityHashMap<List<RuleMatches.Candidate>, Occurrences> all) {
        Evaluator merged = new Evaluator(block.presence(), found.steps(), deadline);
        List<Evaluator> sides = checked.selection().has(Selection.Flag.INHERITED)
                ? List.of()
                : List.of(
                        new Evaluator(block.presence().left(), found.steps(), deadline),
                        new Evaluator(block.presence().right(), found.steps(), deadline));
        for (List<RuleMatches.Candidate> group : found.groups()) {
            deadline.check();
            BitSet inherited = null;
            for (RuleMatches.Candidate candidate : group) {
                BitSet bits = where(merged, candidate);
                if (!bits.isEmpty()) {
                    inherited = inherited == null ? whereAny(sides, group) : inherited;
                    bits.andNot(inherited);
                }
                if (!bits.isEmpty()) {
                    Occurrences occurrences = all.computeIfAbsent(group, key -> new Occurrences());
                    block.addTo(occurrences.numbers(), bits);
                    occurrences.witness(candidate, block.first() + bits.length() - 1);
                }
            }
        }
    }

    private static BitSet whereAny(List<Evaluator> evaluators, List<RuleMatches.Candidate> group) {
        BitSet bits = new BitSet();
        evaluators.forEach(evaluator -> group.forEach(candidate -> bits.or(where(evaluator, candidate))));
        return bits;
    }

    private static BitSet where(Evaluator evaluator, RuleMatches.Candidate candidate) {
        return evaluator.where(candidate.match(), candidate.query().plan());
    }

    private boolean isKept(int key, int merge) {
        Lives lives = checked.model().lives();
        boolean inLeft = lives.isPresent(key, checked.merges().left(merge));
        boolean inRight = lives.isPresent(key, checked.merges().right(merge));
        return inLeft == inRight
                ? inLeft
                : !lives.isPresent(key, checked.merges().base(merge));
    }

    private Deadline newDeadline() {
        return new Deadline(
                rule, checked.model().database(), checked.selection().timeout());
    }

    private RuleMatches matches(Deadline deadline) {
        if (matches == null) {
            matches = RuleMatches.find(
                    rule, checked.model(), checked.selection().has(Selection.Flag.ALL_MATCHES), deadline);
        }
        return matches;
    }
}
