package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.run.Checker;
import dev.mergescope.internal.run.RunSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The command that a forecast runs on its landings. */
final class RunOptions {
    @Option(
            names = "--run",
            paramLabel = "COMMAND",
            description =
                    "Also run this shell command on a checkout of the order, and narrow a failure down to its branches. It runs their code.")
    Optional<String> command = Optional.empty();

    @Option(
            names = "--checks",
            description =
                    "Also run the [[check]] commands of mergescope.toml, where two sides change their paths, and ask Gradle about the trunk. That runs the branches' code.")
    boolean checks;

    List<Checker> checkers = List.of();

    @Option(
            names = "--run-timeout",
            paramLabel = "TIME",
            converter = ScopeOptions.TimeConverter.class,
            description = "A run that takes longer has failed, as in 90s or 20m (default: no limit).")
    Optional<Duration> timeout = Optional.empty();

    @Option(
            names = "--run-logs",
            paramLabel = "DIR",
            description = "Where the log of each run goes (default: a new temporary folder).")
    Optional<Path> logs = Optional.empty();

    Optional<RunSettings> settings() {
        if (command.isEmpty() && !checks && (timeout.isPresent() || logs.isPresent())) {
            throw new MergescopeException("--run-timeout and --run-logs need a command; add --run COMMAND or --checks");
        }
        if (logs.filter(folder -> Files.exists(folder) && !Files.isDirectory(folder))
                .isPresent()) {
            throw new MergescopeException("--run-logs names " + logs.get() + ", which is a file; name a folder");
        }
        return Optional.of(new RunSettings(command, checks, checks ? checkers : List.of(), timeout, logs))
                .filter(any -> command.isPresent() || checks);
    }
}
