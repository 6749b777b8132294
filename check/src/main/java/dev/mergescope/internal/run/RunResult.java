package dev.mergescope.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/**
 * One run of the command.
 *
 * @param status nothing if the command did not come to its own end
 * @param ending as in "exits with 1"
 * @param lines the last telling lines of its output
 * @param diagnostics all in its output, if it failed
 */
public record RunResult(OptionalInt status, String ending, List<String> lines, List<Diagnostic> diagnostics, Path log) {
    public boolean passed() {
        return status.orElse(1) == 0;
    }

    /** Whether the shell could not find or start a program. */
    public boolean couldNotStart() {
        return status.orElse(0) == 126 || status.orElse(0) == 127;
    }

    /** As in "exits with 1: 3 tests failed (log: /tmp/run-02.log)". */
    public String clause() {
        return ending + (lines.isEmpty() ? "" : ": " + String.join(" | ", lines)) + " (log: " + log + ")";
    }
}
