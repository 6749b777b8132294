package dev.mergescope.internal.report;

import dev.mergescope.Finding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.kind.RuleChoice;

/** Why a pair of versions is not safe, from best to worst. A pair gets the worst that applies. */
enum PairOutcome {
    NOTE,
    ACCEPTED,
    UNCHECKED,
    UNJUDGED,
    INVOLVED,
    WARNING,
    TEXT_CONFLICT,
    BREAKS;

    static PairOutcome of(Finding finding) {
        return isTextConflict(finding)
                ? TEXT_CONFLICT
                : switch (finding.level()) {
                    case ERROR -> BREAKS;
                    case WARNING -> WARNING;
                    case NOTE -> NOTE;
                };
    }

    static boolean isTextConflict(Finding finding) {
        return finding instanceof MergeViolation violation && violation.rule().equals(RuleChoice.TEXT_CONFLICT);
    }
}
