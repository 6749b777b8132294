package dev.mergescope.internal.keys.review;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.keys.model.EntryReference;
import dev.mergescope.internal.keys.model.KeyClash;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.kind.former.Candidates;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Has the last word on the rules' matches. For a merge that is git's merged text: the merge of two models sees one key
 * where both sides add the same line in different places, and two where both edit one.
 */
public final class KeysReview {
    private final Candidates candidates;
    private final MergeExaminer examiner;
    private final FaultWording wording;
    private final EntryLookup lookup;
    private final List<Finding> findings = new ArrayList<>();
    private final Set<List<Object>> told = new HashSet<>();

    public KeysReview(Candidates candidates, MergeExaminer examiner) {
        this.candidates = candidates;
        this.examiner = examiner;
        this.wording = new FaultWording(examiner.trees(), candidates.phrases());
        this.lookup = new EntryLookup(examiner.trees());
    }

    public Verdict verdict() {
        for (Finding finding : candidates.findings()) {
            if (finding instanceof Violation violation) {
                review(violation);
            } else if (finding instanceof MergeViolation violation) {
                Pair.group(violation.merges()).forEach(merges -> review(violation, merges));
            }
        }
        List<Verdict.UnjudgedMerge> unjudged = new ArrayList<>();
        for (Pair pair :
                candidates.rules().analyses().contains(Analysis.MERGES) ? candidates.pairs() : List.<Pair>of()) {
            MergeExaminer.Examination examination = examiner.examine(pair);
            examination.faults().stream()
                    .filter(fault -> candidates.rules().usesBuiltIn(fault.rule().ruleName()))
                    .forEach(fault -> findings.add(wording.of(fault, pair)));
            examination.unreadable().entrySet().stream()
                    .limit(1)
                    .forEach(file -> pair.merges()
                            .forEach(merge -> unjudged.add(new Verdict.UnjudgedMerge(
                                    merge,
                                    unreadable(
                                            file.getKey().path(), file.getKey().version(), file.getValue())))));
        }
        return new Verdict(findings, unjudged);
    }

    private String unreadable(String path, String version, UnreadableText failure) {
        return path + " in " + candidates.phrases().side(version) + " " + failure.clause();
    }

    private void review(Violation violation) {
        String version = violation.versions().get(violation.versions().size() - 1);
        if (candidates.rules().isOwn(violation)) {
            findings.add(Findings.worded(
                    violation, violation.level(), violation.message(), places(violation, List.of(version))));
        } else {
            inVersion(violation, violation.rule(), violation.match(), version, violation.versions());
        }
    }

    /** A built-in rule's match stands only if a side has it, as with {@code --inherited}. The examiner finds the others. */
    private void review(MergeViolation violation, List<Merge> merges) {
        Merge merge = merges.get(0);
        MergeFinding inPair = Findings.inMerges(violation, merges);
        if (candidates.rules().isOwn(violation)) {
            findings.add(Findings.worded(
                    inPair,
                    violation.level(),
                    violation.message(),
                    places(violation, List.of(merge.right(), merge.left()))));
        } else if (!violation.rule().equals(MergeViolation.ATTRIBUTE_CLASH)) {
            Pair.sidesOf(merge).stream()
                    .filter(side -> holdsIn(side, violation))
                    .findFirst()
                    .ifPresent(side -> inVersion(inPair, violation.rule(), violation.match(), side, merges));
        }
    }

    private boolean holdsIn(String side, MergeViolation violation) {
        List<KeyedEntry> entries = entries(violation.match(), side);
        return KeyClash.among(entries).stream()
                        .anyMatch(clash -> clash.key().rule().ruleName().equals(violation.rule()))
                || entries.stream()
                        .flatMap(entry -> entry.reference().stream())
                        .anyMatch(reference -> reference.status() == EntryReference.Status.MISSING);
    }

    /** The rules call the entries at fault a and b, or r. */
    private List<KeyedEntry> entries(Map<String, String> match, String version) {
        return Stream.of("a", "b", "r")
                .flatMap(variable -> Stream.ofNullable(match.get(variable)))
                .flatMap(id -> lookup.entry(version, id).stream())
                .sorted(Comparator.comparing(KeyedEntry::path).thenComparing(KeyedEntry::line))
                .toList();
    }

    private void inVersion(Finding finding, String ruleName, Map<String, String> match, String version, Object where) {
        List<KeyedEntry> entries = entries(match, version);
        KeyRule rule = KeyRule.named(ruleName);
        if (entries.isEmpty()) {
            findings.add(finding);
        } else if (told.add(List.of(entries.stream().map(KeyedEntry::id).toList(), where))) {
            List<Location> locations = new ArrayList<>(entries.stream()
                    .map(entry -> new Location(version, entry.path(), entry.line()))
                    .toList());
            Collections.reverse(locations);
            findings.add(Findings.worded(
                    finding,
                    rule == KeyRule.DUPLICATE_KEY ? Level.NOTE : finding.level(),
                    wording.inVersion(rule, entries, version),
                    locations));
        }
    }

    /** Each node in the first version that has it; and first those that only the first version has. */
    private List<Location> places(Finding finding, List<String> versions) {
        return Findings.elementsOf(finding).stream()
                .sorted(Comparator.comparing(id ->
                        lookup.locate(versions.get(versions.size() - 1), id).isPresent()))
                .flatMap(id -> versions.stream()
                        .flatMap(version -> lookup.locate(version, id).stream())
                        .limit(1))
                .filter(place -> !place.path().isEmpty() && !place.path().endsWith("/"))
                .distinct()
                .toList();
    }
}
