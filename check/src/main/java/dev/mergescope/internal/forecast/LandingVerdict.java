package dev.mergescope.internal.forecast;

import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.rules.Level;
import java.util.List;
import java.util.Optional;

/**
 * What a landing gives that neither the branch nor the state that it lands on has.
 *
 * @param doubts why it could not be judged in full, as clauses
 */
record LandingVerdict(List<MergeFinding> findings, List<String> doubts) {
    static final LandingVerdict CLEAN = new LandingVerdict(List.of(), List.of());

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
