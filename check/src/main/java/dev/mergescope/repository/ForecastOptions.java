package dev.mergescope.repository;

import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.run.RunSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Which branches a forecast lands, as the options of the same names say. Each method returns this instance. */
public final class ForecastOptions {
    private Optional<String> trunk = Optional.empty();
    private List<String> branches = List.of();
    private Optional<Instant> since = Optional.empty();
    private Optional<String> focus = Optional.empty();
    private Optional<String> command = Optional.empty();
    private Optional<Duration> timeout = Optional.empty();
    private Optional<Path> logs = Optional.empty();

    private boolean worktrees;
    private boolean strict;

    /** By default the remote's default branch, else main, master, trunk or develop. */
    public ForecastOptions trunk(String name) {
        trunk = Optional.of(name);
        return this;
    }

    /** Names and globs. By default all local and remote branches, and the pull requests that were fetched. */
    public ForecastOptions branches(List<String> names) {
        branches = List.copyOf(names);
        return this;
    }

    /** An older branch is stale, unless it is named. By default 90 days before the trunk's last commit. */
    public ForecastOptions since(Instant start) {
        since = Optional.of(start);
        return this;
    }

    /** As {@code --for}: only the findings that involve this branch. */
    public ForecastOptions forBranch(String name) {
        focus = Optional.of(name);
        return this;
    }

    /** Uncommitted and untracked files of each work tree count as its branch's newest commit. */
    public ForecastOptions worktrees() {
        worktrees = true;
        return this;
    }

    /** A branch with anything {@link dev.mergescope.result.Branch#unchecked} is unjudged. */
    public ForecastOptions strict() {
        strict = true;
        return this;
    }

    /** A shell command that the landing order must pass. It runs the branches' code, with this process's rights. */
    public ForecastOptions run(String shellCommand) {
        command = Optional.of(shellCommand);
        return this;
    }

    /** A run of the command that takes longer has failed. By default there is no limit. */
    public ForecastOptions runTimeout(Duration limit) {
        timeout = Optional.of(limit);
        return this;
    }

    /** Where the log of each run goes. By default in a new temporary folder. */
    public ForecastOptions runLogs(Path folder) {
        logs = Optional.of(folder);
        return this;
    }

    ForecastScope scope() {
        return new ForecastScope(
                trunk,
                branches,
                since,
                focus,
                command.map(text -> new RunSettings(text, timeout, logs)),
                worktrees,
                strict,
                file -> false);
    }
}
