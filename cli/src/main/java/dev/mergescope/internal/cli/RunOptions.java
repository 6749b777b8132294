package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.run.RunSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The command that a forecast runs on its landings. */
final class RunOptions {
    @Option(
            names = "--run",
            paramLabel = "COMMAND",
            order = 20,
            description =
                    "Also run this shell command on a checkout of the order, and narrow a failure down to its branches. It runs their code.")
    @Nullable
    String command;

    @Option(
            names = "--run-timeout",
            paramLabel = "TIME",
            order = 21,
            converter = ScopeOptions.TimeConverter.class,
            description = "A run that takes longer has failed, as in 90s or 20m (default: no limit).")
    @Nullable
    Duration timeout;

    @Option(
            names = "--run-logs",
            paramLabel = "DIR",
            order = 22,
            description = "Where the log of each run goes (default: a new temporary folder).")
    @Nullable
    Path logs;

    Optional<RunSettings> settings() {
        if (command == null && (timeout != null || logs != null)) {
            throw new MergescopeException("--run-timeout and --run-logs need a command; add --run COMMAND");
        }
        if (logs != null && Files.exists(logs) && !Files.isDirectory(logs)) {
            throw new MergescopeException("--run-logs names " + logs + ", which is a file; name a folder");
        }
        return Optional.ofNullable(command)
                .map(text -> new RunSettings(text, Optional.ofNullable(timeout), Optional.ofNullable(logs)));
    }
}
