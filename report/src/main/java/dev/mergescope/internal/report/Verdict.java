package dev.mergescope.internal.report;

import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;

/** What a pair of versions comes to, from best to worst. A pair gets the worst that applies. */
enum Verdict {
    SAFE,
    NOTE,
    ACCEPTED,
    UNJUDGED,
    WARNING,
    TEXT_CONFLICT,
    BREAKS;

    static final String TEXT_CONFLICT_RULE = "text-conflict";

    static Verdict of(MergeFinding finding) {
        if (finding instanceof MergeViolation violation && violation.rule().equals(TEXT_CONFLICT_RULE)) {
            return TEXT_CONFLICT;
        }
        return switch (finding.level()) {
            case ERROR -> BREAKS;
            case WARNING -> WARNING;
            case NOTE -> NOTE;
        };
    }
}
