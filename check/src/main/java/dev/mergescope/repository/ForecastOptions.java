package dev.mergescope.repository;

import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.forecast.LandingPolicy;
import dev.mergescope.internal.run.RunSettings;
import dev.mergescope.result.LandingMethod;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Which branches a forecast lands, as the options of the same names say. Each method returns this instance. */
public final class ForecastOptions {
    private List<String> trunks = List.of();
    private List<String> excluded = List.of();
    private LandingMethod method = LandingMethod.MERGE;
    private List<String> branches = List.of();
    private Optional<Instant> since = Optional.empty();
    private Optional<String> focus = Optional.empty();
    private Optional<String> command = Optional.empty();
    private Optional<Duration> timeout = Optional.empty();
    private Optional<Path> logs = Optional.empty();

    private boolean worktrees;
    private boolean strict;

    /** By default the remote's default branch, else main, master, trunk or develop. Several are given as in {@code main,release/*}. */
    public ForecastOptions trunk(String name) {
        trunks = List.of(name);
        return this;
    }

    /** By default a merge. */
    public ForecastOptions method(LandingMethod how) {
        method = how;
        return this;
    }

    /** Globs for the branches that are left out altogether. */
    public ForecastOptions excludeBranches(List<String> globs) {
        excluded = List.copyOf(globs);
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
                trunks,
                branches,
                excluded,
                since,
                focus,
                command.map(text -> new RunSettings(Optional.of(text), false, List.of(), timeout, logs)),
                worktrees,
                new LandingPolicy(method, true, strict, List.of()),
                file -> false);
    }
}
