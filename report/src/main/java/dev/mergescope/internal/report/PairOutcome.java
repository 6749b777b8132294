package dev.mergescope.internal.report;

import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.kind.RuleChoice;

/** What a pair of versions comes to, from best to worst. A pair gets the worst that applies. */
enum PairOutcome {
    SAFE,
    NOTE,
    ACCEPTED,
    UNJUDGED,
    WARNING,
    TEXT_CONFLICT,
    BREAKS;

    static PairOutcome of(MergeFinding finding) {
        if (finding instanceof MergeViolation violation && violation.rule().equals(RuleChoice.TEXT_CONFLICT)) {
            return TEXT_CONFLICT;
        }
        return switch (finding.level()) {
            case ERROR -> BREAKS;
            case WARNING -> WARNING;
            case NOTE -> NOTE;
        };
    }
}
