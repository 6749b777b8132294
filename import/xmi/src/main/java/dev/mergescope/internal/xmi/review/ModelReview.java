package dev.mergescope.internal.xmi.review;

import dev.mergescope.Analysis;
import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Review;
import dev.mergescope.internal.git.Review.Checked;
import dev.mergescope.internal.git.Verdict;
import dev.mergescope.internal.xmi.extract.BuiltInRules;
import dev.mergescope.internal.xmi.extract.Notes;
import dev.mergescope.internal.xmi.workspace.GivenMetamodels;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Goes back to the files for each of the engine's findings. */
public final class ModelReview {
    /** Beyond this many pairs of a finding and a merge, each finding is judged by one merge and worded for all. */
    private static final int MOST_WORDED_BY_PAIR = 200_000;
    /** Finding the commit that deleted something takes a walk through history, so only short reports name it. */
    private static final int MOST_TRACED = 500;

    private static final Pattern RULE_NAME = Pattern.compile("(?m)^// rule: (\\S+)");

    private final Review review;
    private final Checked checked;
    private final Notes notes;
    private final Map<String, String> labels = new HashMap<>();
    private final Map<List<String>, String> deletingCommits = new HashMap<>();

    /** A finding in the merges for which one of them speaks. */
    private record Case(MergeFinding finding, Speakers speakers, List<Merge> merges) {}

    public ModelReview(Review review) {
        this.review = review;
        this.checked = review.checked();
        this.notes = new Notes(review.notes());
    }

    public Verdict verdict() {
        List<Finding> findings = withoutRulesOfOtherKinds();
        Gaps gaps = new Gaps(review, notes.unreadable(), this::label);
        gaps.warn();
        return new Verdict(
                review.repository()
                        .map(repository -> judge(repository, findings, gaps))
                        .orElseGet(() -> findings.stream()
                                .filter(finding -> !ConflictReview.repeatsAnother(finding))
                                .map(this::unconfirmed)
                                .toList()),
                gaps.unjudged());
    }

    /** A rule for Java's methods matches a model of Java's methods too. */
    private List<Finding> withoutRulesOfOtherKinds() {
        Set<String> own = RULE_NAME
                .matcher(BuiltInRules.of(notes))
                .results()
                .map(name -> name.group(1))
                .collect(Collectors.toSet());
        return checked.findings().stream()
                .filter(finding -> rule(finding)
                        .map(rule -> own.contains(rule) || checked.userRules().contains(rule))
                        .orElse(true))
                .toList();
    }

    private static Optional<String> rule(Finding finding) {
        if (finding instanceof MergeViolation violation && violation.attribute() == null) {
            return Optional.of(violation.rule());
        }
        return finding instanceof Violation violation ? Optional.of(violation.rule()) : Optional.empty();
    }

    private List<Finding> judge(GitRepository repository, List<Finding> findings, Gaps gaps) {
        GivenMetamodels given = GivenMetamodels.fromNotes(review.notes());
        Tour tour = new Tour();
        Sightings sightings = new Sightings(repository, tour);
        List<Violation> violations = findings.stream()
                .filter(Violation.class::isInstance)
                .map(Violation.class::cast)
                .toList();
        List<Case> cases = cases(findings);
        violations.forEach(found -> sightings.want(
                RuleReview.versionToShow(found), RuleReview.ids(found.message(), found.match(), found.elements())));
        cases.forEach(each -> sightings.want(each.speakers().merge(), ids(each.finding())));
        SideChanges sides = new SideChanges(repository, given.xml());
        Twins twins = new Twins(repository, sides, notes.handMadePaths());
        if (isEnabled(Twins.RULE)) {
            checked.merges().forEach(merge -> twins.want(Speakers.named(merge, this::label), List.of(merge), tour));
        }
        HiddenConflicts hidden = new HiddenConflicts(repository, sides, notes.pathsSharingIds());
        if (checked.analyses().contains(Analysis.CONFLICTS) && notes.hasFiles()) {
            checked.merges().forEach(merge -> hidden.want(merge, tour));
        }
        tour.run(repository, given, checked.model().versions());
        hidden.suspects().forEach(suspect -> sightings.want(suspect.merge(), ids(suspect.conflict())));
        tour.run(repository, given, checked.model().versions());

        RuleReview rules = new RuleReview(sightings, notes, checked.userRules());
        ClashReview clashes = new ClashReview(sightings);
        ConflictReview conflicts =
                new ConflictReview(sightings, gaps, (gone, side) -> deletingCommit(repository, gone, side));
        List<Finding> judged = new ArrayList<>();
        violations.forEach(found -> rules.judge(found).ifPresent(judged::add));
        for (Case each : cases) {
            if (each.finding() instanceof Conflict conflict) {
                conflicts.judge(conflict, each.speakers(), each.merges()).ifPresent(judged::add);
                if (isEnabled(MergeViolation.ATTRIBUTE_CLASH)) {
                    clashes.behind(conflict, each.speakers(), each.merges()).ifPresent(judged::add);
                }
            } else if (each.finding() instanceof MergeViolation found) {
                (found.attribute() == null
                                ? rules.judge(found, each.speakers(), each.merges())
                                : clashes.judge(found, each.speakers(), each.merges()))
                        .ifPresent(judged::add);
            }
        }
        hidden.suspects()
                .forEach(suspect -> conflicts
                        .judge(suspect, Speakers.named(suspect.merge(), this::label))
                        .ifPresent(judged::add));
        judged.addAll(twins.findings());
        return judged;
    }

    private boolean isEnabled(String rule) {
        return checked.analyses().contains(Analysis.MERGES)
                && !checked.disabledRules().contains(rule);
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
                        .forEach(merge ->
                                cases.add(new Case(found, Speakers.named(merge, this::label), List.of(merge))));
            } else {
                cases.add(new Case(found, Speakers.nameless(found.merges().get(0)), found.merges()));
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
    private String deletingCommit(GitRepository repository, Sighting gone, String side) {
        if (checked.findings().size() > MOST_TRACED) {
            return "";
        }
        return deletingCommits.computeIfAbsent(List.of(gone.version(), side, gone.path()), key -> {
            List<String> commits = repository.changesOf(gone.version(), side, gone.path());
            boolean wholeFile = gone.item().parent == null
                    && repository.blob(side, gone.path()).isEmpty();
            return commits.size() == 1 || (wholeFile && !commits.isEmpty())
                    ? " (commit " + commits.get(0).substring(0, 7) + ")"
                    : "";
        });
    }

    private Finding unconfirmed(Finding finding) {
        if (finding instanceof Violation
                || rule(finding).filter(checked.userRules()::contains).isPresent()) {
            return finding;
        }
        Level level = finding.level() == Level.ERROR ? Level.WARNING : finding.level();
        String message = finding.message() + " (not confirmed: " + review.whyNoRepository() + ")";
        if (finding instanceof Conflict found) {
            return new Conflict(level, message, found.node(), found.insertion(), found.merges(), List.of());
        }
        MergeViolation found = (MergeViolation) finding;
        return new MergeViolation(
                found.rule(),
                level,
                message,
                found.elements(),
                found.match(),
                found.attribute(),
                found.merges(),
                List.of());
    }

    private String label(String version) {
        return labels.computeIfAbsent(
                version, name -> checked.model().version(name).label());
    }
}
