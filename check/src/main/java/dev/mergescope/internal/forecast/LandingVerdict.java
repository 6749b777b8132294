package dev.mergescope.internal.forecast;

import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.rules.Level;
import java.util.List;
import java.util.Optional;

/**
 * What a landing gives that the state that it lands on lacks.
 *
 * @param doubts why it could not be judged in full, as clauses
 * @param gaps what no check covers
 */
record LandingVerdict(List<MergeFinding> findings, List<String> doubts, List<Gap> gaps) {
    /** That of a landing that meets none of the branches before it. */
    static final LandingVerdict INDEPENDENT = new LandingVerdict(List.of(), List.of(), List.of());

    /** The same for one fault, whichever branches have landed. */
    static List<Object> identityOf(Finding finding) {
        return List.of(Findings.ruleOf(finding), Findings.elementsOf(finding));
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
