package dev.mergescope.internal.java.review;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.Review;
import dev.mergescope.internal.git.Review.Checked;
import dev.mergescope.internal.git.Verdict;
import dev.mergescope.internal.git.Verdict.Unjudged;
import dev.mergescope.internal.git.merge.TextConflict;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.extract.Workbench;
import dev.mergescope.internal.java.judge.Judge;
import dev.mergescope.internal.java.judge.Judgement;
import dev.mergescope.internal.java.judge.Pair;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lets git's merge and the compiler have the last word on the engine's findings, and adds what only they can see. */
public final class JavaReview {
    private static final String TEXT_CONFLICT = "text-conflict";

    private final Review review;
    private final Checked checked;
    private final Workbench workbench;
    private final List<Finding> findings = new ArrayList<>();
    private final List<Unjudged> unjudged = new ArrayList<>();
    private final Map<List<String>, List<Alert>> alertsOfPairs = new HashMap<>();
    private int judged;

    public JavaReview(Review review, Workbench workbench) {
        this.review = review;
        this.checked = review.checked();
        this.workbench = workbench;
    }

    public Verdict run() {
        if (review.repository().isEmpty()) {
            return new BlindReview(review).run();
        }
        // The import has warned of files that cannot be read.
        Sources sources = new Sources(review.repository().get(), workbench, (commit, file) -> {});
        checked.findings().forEach(finding -> sort(finding, sources));
        if (checked.analyses().contains(Analysis.MERGES) || checked.analyses().contains(Analysis.CONFLICTS)) {
            List<Pair> pairs = Pair.of(checked.merges());
            Blame blame = new Blame(sources);
            new Judge(sources, checked.model()::edgesAt).judge(pairs, judgement -> {
                report(judgement, sources, blame);
                review.progress().advance("Compiling merges", ++judged, pairs.size());
            });
        }
        return new Verdict(findings, unjudged);
    }

    private void sort(Finding finding, Sources sources) {
        if (finding instanceof Violation violation && checked.userRules().contains(violation.rule())) {
            findings.add(new VersionFindings(sources).located(violation));
        } else if (finding instanceof Violation violation) {
            new VersionFindings(sources).confirmed(violation).ifPresent(findings::add);
        } else if (finding instanceof MergeViolation violation
                && checked.userRules().contains(violation.rule())) {
            Merge first = violation.merges().get(0);
            List<Location> locations =
                    new Locator(sources).locateAll(List.of(first.left(), first.right()), violation.elements());
            findings.add(
                    new Alert(violation, violation.merges()).worded(violation.level(), violation.message(), locations));
        } else {
            MergeFinding about = (MergeFinding) finding;
            for (Pair pair : Pair.of(about.merges())) {
                alertsOfPairs
                        .computeIfAbsent(List.of(pair.left(), pair.right()), key -> new ArrayList<>())
                        .add(new Alert(about, pair.merges()));
            }
        }
    }

    private void report(Judgement judgement, Sources sources, Blame blame) {
        Pair pair = judgement.pair();
        List<Alert> alerts = alertsOfPairs.getOrDefault(List.of(pair.left(), pair.right()), new ArrayList<>());
        Sentences sentences =
                new Sentences(pair, name -> checked.model().version(name).label(), blame);
        findings.addAll(new BreakFindings(judgement, new Locator(sources), sentences, this::isEnabled).of(alerts));
        if (isEnabled(TEXT_CONFLICT)) {
            judgement.textConflicts().forEach(conflict -> findings.add(textConflict(conflict, pair, sentences)));
        }
        findings.addAll(new HarmlessFindings(judgement, sources, sentences).of(alerts));
        judgement
                .unjudged()
                .forEach((path, reason) ->
                        pair.merges().forEach(merge -> unjudged.add(new Unjudged(merge, path + " " + reason))));
    }

    private boolean isEnabled(String rule) {
        return checked.analyses().contains(Analysis.MERGES)
                && !checked.disabledRules().contains(rule);
    }

    /** A side that deleted the file has nothing to show, so the base stands in for it. */
    private static MergeViolation textConflict(TextConflict conflict, Pair pair, Sentences sentences) {
        Location left = new Location(
                pair.left(), conflict.left().path(), conflict.left().line());
        Location right = new Location(
                pair.right(), conflict.right().path(), conflict.right().line());
        List<Location> locations = switch (conflict.kind()) {
            case LEFT_DELETES -> List.of(right, new Location(pair.base(), left.path(), 1));
            case RIGHT_DELETES -> List.of(left, new Location(pair.base(), right.path(), 1));
            case LEFT_ADDS_TO_MOVED_FOLDER -> List.of(left);
            case RIGHT_ADDS_TO_MOVED_FOLDER -> List.of(right);
            default -> List.of(left, right);
        };
        String element = "path:" + locations.get(0).path();
        return new MergeViolation(
                TEXT_CONFLICT,
                Level.WARNING,
                sentences.of(conflict),
                List.of(element),
                Map.of("file", element),
                null,
                pair.merges(),
                locations);
    }
}
