package dev.mergescope.internal.cli;

import dev.mergescope.Progress;
import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.forecast.Forecaster;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.git.SourceLines;
import dev.mergescope.internal.git.worktree.WorkTrees;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.report.Baseline;
import dev.mergescope.internal.report.Report;
import dev.mergescope.internal.report.UploadedCommit;
import dev.mergescope.internal.watch.WatchedForecast;
import dev.mergescope.result.Forecast;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code forecast} and {@code watch} both take. */
final class ForecastArguments {
    @Parameters(
            arity = "0..1",
            paramLabel = "REPO",
            description = "A git repository, or a folder in one (default: .). It is only read.")
    Path repository = Path.of(".");

    @Option(
            names = "--trunk",
            paramLabel = "REF",
            order = 10,
            description =
                    "What they land on (default: the remote's default branch, else main, master, trunk or develop).")
    @Nullable
    String trunk;

    @Option(
            names = "--branches",
            paramLabel = "A,B,feature/*",
            split = ",",
            order = 11,
            description = "What lands (default: local and remote branches, and fetched pull requests).")
    List<String> branches = new ArrayList<>();

    @Option(
            names = "--since",
            paramLabel = "WHEN",
            order = 12,
            description =
                    "An older branch is stale unless it is named (default: 90 days before the trunk's last commit).")
    @Nullable
    String since;

    @Option(
            names = "--for",
            paramLabel = "REF",
            order = 13,
            description = "Only what involves this branch. Only its own landing decides the exit status.")
    @Nullable
    String focus;

    @Option(
            names = "--worktrees",
            order = 14,
            description = "Uncommitted and untracked files of each work tree count as its branch's newest commit.")
    boolean worktrees;

    @Mixin
    RunOptions running;

    @Mixin
    RuleOptions rules;

    @Mixin
    ReportOptions reporting;

    @Mixin
    GitOptions git;

    /** Relative paths start at {@code workingFolder}. */
    ForecastScope scope(Path workingFolder) {
        List<Path> outputs = reporting.files().stream()
                .map(workingFolder::resolve)
                .map(OutputOption::realPathOf)
                .toList();
        return new ForecastScope(
                Optional.ofNullable(trunk),
                List.copyOf(branches),
                Optional.ofNullable(since).map(ScopeOptions::moment),
                Optional.ofNullable(focus),
                running.settings(),
                worktrees,
                false,
                file -> outputs.stream().anyMatch(output -> OutputOption.isWrittenFor(output, file)));
    }

    Setup setup(Terminal terminal, Progress progress) {
        return Setup.of(
                git.settings(),
                git.readOptions(),
                new RuleChoice(rules.read(terminal), Set.copyOf(rules.disabled), Forecaster.ANALYSES),
                TemporaryStore::embedded,
                progress);
    }

    Optional<UploadedCommit> uploadedCommit(GitRepository files, Supplier<Refs> refs) {
        return reporting.uploadedCommit(files, refs, Stream.concat(Stream.ofNullable(focus), Stream.of("HEAD")));
    }

    static Report report(
            Forecast forecast, GitRepository files, Optional<UploadedCommit> uploaded, Optional<Baseline> baseline) {
        Report all = Report.of(forecast, new SourceLines(files)::at)
                .uploadedFor(uploaded.or(() ->
                        Optional.of(new UploadedCommit(files, forecast.trunk().name()))));
        return baseline.map(known -> known.applyTo(all)).orElse(all);
    }

    /** The report of a watch's forecast, as the command would make it in this work tree. */
    Report report(WatchedForecast watched, Path workTree, Optional<Baseline> baseline) {
        GitRepository files = watched.repository();
        Optional<UploadedCommit> uploaded = uploadedCommit(
                files,
                () -> new Refs(
                        files, workTree.equals(files.folder()) ? Map.of() : new WorkTrees(files).headIn(workTree)));
        return report(watched.forecast(), files, uploaded, baseline);
    }
}
