package dev.mergescope.result;

import java.nio.file.Path;
import java.util.List;

/**
 * What came of the command of {@code --run}. Each set of branches that it fails on is a finding.
 *
 * @param flaky whether it both passed and failed on the same files
 * @param logs the output of each run, in the order of the runs
 */
public record CommandRuns(Outcome outcome, boolean flaky, List<Path> logs) {
    /** The rule of those findings. */
    public static final String RULE = "command-fails";

    /** What is known of the forecast's landing order. */
    public enum Outcome {
        /** The command passed on the trunk with all of the order landed. */
        PASSED,
        /** The order fails, but so does the trunk alone. No branch is blamed. */
        TRUNK_FAILS,
        /** Failures did not repeat, time and again. No branch is blamed. */
        TOO_FLAKY,
        /** The order is empty, or the one branch that was asked about cannot land. */
        NOT_RUN
    }

    /** Whether the command left open what it was to decide. */
    public boolean inconclusive() {
        return outcome == Outcome.TRUNK_FAILS || outcome == Outcome.TOO_FLAKY;
    }
}
