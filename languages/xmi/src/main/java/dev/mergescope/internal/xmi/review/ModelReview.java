package dev.mergescope.internal.xmi.review;

import dev.mergescope.Analysis;
import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.former.Candidates;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.xmi.extract.Notes;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Goes back to the files for each of the engine's findings, and adds what only loading them shows. */
public final class ModelReview {
    /** Beyond this many pairs of a finding and a merge, each finding is judged by one merge and worded for all. */
    private static final int MOST_WORDED_BY_PAIR = 200_000;
    /** Finding the commit that deleted something takes a walk through history, so only short reports name it. */
    private static final int MOST_TRACED = 500;

    private final Candidates candidates;
    private final ModelRepository models;
    private final Absences absences;
    private final Notes notes;

    private final Map<List<String>, String> deletingCommits = new HashMap<>();

    /** A finding in the merges for which one of them speaks. */
    private record Case(MergeFinding finding, SideLabels sides, List<Merge> merges) {}

    public ModelReview(Candidates candidates, ModelRepository models, Absences absences) {
        this.models = models;
        this.absences = absences;
        this.candidates = candidates;
        this.notes = new Notes(candidates.notes());
    }

    public Verdict verdict() {
        List<Finding> findings = new ArrayList<>();
        if (candidates.rules().analyses().contains(Analysis.VIOLATIONS)) {
            findings.addAll(new VersionReview(candidates, models.survey(), absences::add).violations());
        }
        Set<Pair> meeting = models.reaches().meetings(candidates.pairs()).keySet();
        UnreadableFiles unreadable = new UnreadableFiles(
                candidates,
                Stream.concat(notes.unreadable().stream(), models.survey().unreadable().stream())
                        .toList());
        unreadable.warn();
        findings.addAll(judge(meeting, unreadable));
        return new Verdict(findings, unreadable.unjudged());
    }

    /** Without the files, only repetitions can be left out. */
    public static List<Finding> worthTelling(List<Finding> findings) {
        return findings.stream()
                .filter(finding -> !ConflictReview.repeatsAnother(finding))
                .toList();
    }

    private List<Finding> judge(Set<Pair> meeting, UnreadableFiles unreadable) {
        GitRepository repository = candidates.repository();
        List<Finding> findings = candidates.findings();
        List<Merge> merges =
                meeting.stream().flatMap(pair -> pair.merges().stream()).toList();
        VersionQueryBatch queries = new VersionQueryBatch();
        ElementLocator locator = new ElementLocator(repository, queries);
        List<Violation> violations = findings.stream()
                .filter(Violation.class::isInstance)
                .map(Violation.class::cast)
                .toList();
        List<Case> cases = cases(findings);
        violations.forEach(found -> locator.want(
                RuleReview.versionToShow(found), RuleReview.ids(found.message(), found.match(), found.elements())));
        cases.forEach(each -> locator.want(each.sides().merge(), ids(each.finding())));
        SideChanges sides = new SideChanges(models.readings(), models.reaches());
        DuplicateAdditions duplicates = new DuplicateAdditions(repository, sides, notes.handMadePaths());
        if (candidates.rules().analyses().contains(Analysis.MERGES)) {
            merges.forEach(merge ->
                    duplicates.want(SideLabels.named(merge, candidates.phrases()::side), List.of(merge), queries));
        }
        HiddenConflicts hidden = new HiddenConflicts(repository, sides, notes.pathsSharingIds());
        if (candidates.rules().analyses().contains(Analysis.CONFLICTS)) {
            merges.forEach(merge -> hidden.want(merge, queries));
        }
        queries.run(models.survey(), candidates.model().versions());
        hidden.suspects().forEach(suspect -> locator.want(suspect.merge(), ids(suspect.conflict())));
        queries.run(models.survey(), candidates.model().versions());

        RuleReview rules = new RuleReview(
                locator,
                notes,
                candidates.rules().own().stream().map(Rule::name).collect(Collectors.toSet()));
        ClashReview clashes = new ClashReview(locator);
        ConflictReview conflicts =
                new ConflictReview(locator, unreadable, sides, (gone, side) -> deletingCommit(repository, gone, side));
        List<Finding> judged = new ArrayList<>();
        violations.forEach(found -> rules.judge(found).ifPresent(judged::add));
        for (Case each : cases) {
            if (each.finding() instanceof Conflict conflict) {
                conflicts.judge(conflict, each.sides(), each.merges()).ifPresent(judged::add);
                if (candidates.rules().checksMergesFor(MergeViolation.ATTRIBUTE_CLASH)) {
                    clashes.behind(conflict, each.sides(), each.merges()).ifPresent(judged::add);
                }
            } else if (each.finding() instanceof MergeViolation found) {
                (found.attribute() == null
                                ? rules.judge(found, each.sides(), each.merges())
                                : clashes.judge(found, each.sides(), each.merges()))
                        .ifPresent(judged::add);
            }
        }
        hidden.suspects()
                .forEach(suspect -> conflicts
                        .judge(suspect, SideLabels.named(suspect.merge(), candidates.phrases()::side))
                        .ifPresent(judged::add));
        judged.addAll(duplicates.findings());
        return new PairReview(candidates, models, locator, absences).of(meeting, judged);
    }

    private List<Case> cases(List<Finding> findings) {
        List<MergeFinding> aboutMerges = findings.stream()
                .filter(MergeFinding.class::isInstance)
                .map(MergeFinding.class::cast)
                .toList();
        boolean byPair =
                aboutMerges.stream().mapToLong(found -> found.merges().size()).sum() <= MOST_WORDED_BY_PAIR;
        List<Case> cases = new ArrayList<>();
        for (MergeFinding found : aboutMerges) {
            if (byPair || found.merges().size() == 1) {
                found.merges()
                        .forEach(merge -> cases.add(
                                new Case(found, SideLabels.named(merge, candidates.phrases()::side), List.of(merge))));
            } else {
                cases.add(new Case(found, SideLabels.nameless(found.merges().get(0)), found.merges()));
            }
        }
        return cases;
    }

    private static List<String> ids(MergeFinding finding) {
        return finding instanceof MergeViolation found
                ? RuleReview.ids(found.message(), found.match(), found.elements())
                : ConflictReview.ids((Conflict) finding);
    }

    /** Only where the file's history leaves no doubt. */
    private String deletingCommit(GitRepository repository, LocatedElement gone, String side) {
        if (candidates.findings().size() > MOST_TRACED) {
            return "";
        }
        return deletingCommits.computeIfAbsent(List.of(gone.version(), side, gone.path()), key -> {
            String branch = candidates
                    .phrases()
                    .committed(new Location(side, gone.path(), 1))
                    .version();
            List<String> commits = repository.changesOf(gone.version(), branch, gone.path());
            boolean wholeFile = gone.item().parent == null
                    && repository.blob(side, gone.path()).isEmpty();
            return commits.size() == 1 || (wholeFile && !commits.isEmpty())
                    ? " (" + Phrases.commit(repository, commits.get(0)) + ")"
                    : "";
        });
    }
}
