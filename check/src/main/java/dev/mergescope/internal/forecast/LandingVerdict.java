package dev.mergescope.internal.forecast;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.pipeline.Judge;
import dev.mergescope.internal.pipeline.Screening;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a landing gives that the state that it lands on lacks.
 *
 * @param doubts why it could not be judged in full, as clauses
 * @param gaps what no check covers
 */
record LandingVerdict(List<MergeFinding> findings, List<String> doubts, List<Gap> gaps, List<MergeFinding> muted) {
    /** That of a landing that meets none of the branches before it. */
    static final LandingVerdict INDEPENDENT = new LandingVerdict(List.of(), List.of(), List.of());

    LandingVerdict(List<MergeFinding> findings, List<String> doubts, List<Gap> gaps) {
        this(findings, doubts, gaps, List.of());
    }

    LandingVerdict under(LandingPolicy policy) {
        List<MergeFinding> covered = findings.stream().filter(policy::mutes).toList();
        return new LandingVerdict(
                findings.stream().filter(finding -> !covered.contains(finding)).toList(), doubts, gaps, covered);
    }

    /** A built-in note tells of a merge that works, and what is unconfirmed in an unjudged one may be no fault. */
    static LandingVerdict of(Pair pair, Judge.Judgement judgement, Screening screening) {
        List<String> doubts = judgement.verdict().unjudged().stream()
                .filter(open -> pair.merges().contains(open.merge()))
                .map(Verdict.UnjudgedMerge::reason)
                .distinct()
                .toList();
        Level least = doubts.isEmpty() ? Level.WARNING : Level.ERROR;
        List<MergeFinding> findings = new ArrayList<>();
        for (Finding finding : judgement.verdict().findings()) {
            List<Merge> merges = ((MergeFinding) finding)
                    .merges().stream().filter(pair.merges()::contains).toList();
            if (!merges.isEmpty()
                    && (screening.setup().rules().isOwn(finding)
                            || finding.level().compareTo(least) >= 0)) {
                List<Location> places = finding.locations().stream()
                        .map(place -> pair.results().contains(place.version())
                                ? pair.onSide(screening.source().repository(), place)
                                : place)
                        .toList();
                findings.add(
                        Findings.worded((MergeFinding) finding, finding.level(), finding.message(), merges, places));
            }
        }
        return new LandingVerdict(findings, doubts, judgement.validation().gapsOf(pair));
    }

    /** The same for one fault, whichever branches have landed. */
    static List<Object> identityOf(Finding finding) {
        return List.of(Findings.ruleOf(finding), Findings.elementsOf(finding));
    }

    boolean isSound() {
        return findings.isEmpty() && doubts.isEmpty();
    }

    /** Whether git would stop, or there is a new error. */
    boolean fails() {
        return findings.stream().anyMatch(LandingVerdict::blocks);
    }

    static boolean blocks(Finding finding) {
        return finding.level() == Level.ERROR || Findings.ruleOf(finding).equals(Optional.of(RuleChoice.TEXT_CONFLICT));
    }

    Optional<MergeFinding> find(List<Object> identity) {
        return findings.stream()
                .filter(finding -> identityOf(finding).equals(identity))
                .findFirst();
    }
}
