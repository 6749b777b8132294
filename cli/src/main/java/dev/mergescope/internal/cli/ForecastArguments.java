package dev.mergescope.internal.cli;

import dev.mergescope.Progress;
import dev.mergescope.internal.forecast.BranchChoice;
import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.forecast.Forecaster;
import dev.mergescope.internal.forecast.LandingPolicy;
import dev.mergescope.internal.forecast.Mute;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Glob;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.git.worktree.WorkTrees;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.report.CommitLookup;
import dev.mergescope.internal.report.Report;
import dev.mergescope.internal.watch.WatchedForecast;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.LandingMethod;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code forecast} and {@code watch} both take, and other commands in part. */
final class ForecastArguments {
    private static final Pattern CHOOSING = Pattern.compile(
            "--(trunk|branches|exclude-branches|since|config|cold|model|include|exclude|classpath|metamodel|maven-settings|help)");

    @Parameters(
            arity = "0..1",
            paramLabel = "REPO",
            description = "A git repository, or a folder in one (default: .). It is only read.")
    Path repository = Path.of(".");

    @Option(
            names = "--trunk",
            paramLabel = "A,release/*",
            description =
                    "What they land on, each with its own order (default: the remote's default branch, else main, master, trunk or develop).")
    List<String> trunks = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "HOW",
            description = "How a branch lands: merge (default), squash or rebase.")
    LandingMethod method = LandingMethod.MERGE;

    @Option(
            names = "--branches",
            paramLabel = "A,B,feature/*",
            split = ",",
            description = "What lands (default: local and remote branches, and fetched pull requests).")
    List<String> branches = new ArrayList<>();

    @Option(
            names = "--exclude-branches",
            paramLabel = "GLOBS",
            split = Glob.SEPARATOR,
            splitSynopsisLabel = ",",
            description = "Branches that are left out altogether.")
    List<String> excluded = new ArrayList<>();

    @Option(
            names = "--since",
            paramLabel = "WHEN",
            description =
                    "An older branch is stale unless it is named (default: 90 days before the trunk's last commit).")
    Optional<String> since = Optional.empty();

    @Option(
            names = "--for",
            paramLabel = "REF",
            description =
                    "Only what involves this branch. Only its own landing decides the exit status, which is 2 if it is unjudged.")
    Optional<String> focus = Optional.empty();

    @Option(
            names = "--worktrees",
            description = "Uncommitted and untracked files of each work tree count as its branch's newest commit.")
    boolean worktrees;

    @Option(names = "--strict", description = "A branch with anything unchecked is unjudged.")
    boolean strict;

    @Option(names = "--cold", description = "No running watch answers in place of a forecast.")
    boolean cold;

    @Option(names = "--config", paramLabel = "FILE", description = "Takes the place of the trunk's mergescope.toml.")
    Optional<Path> config = Optional.empty();

    private List<Mute> mutes = List.of();

    @Mixin
    RunOptions running;

    @Mixin
    CacheOptions cache;

    @Mixin
    RuleOptions rules;

    @Mixin
    ReportOptions reporting;

    @Mixin
    GitOptions git;

    /** Leaves a command the options that choose branches and files, and some {@code others}. */
    static CommandLine.Model.CommandSpec keepOnly(CommandLine.Model.CommandSpec command, Set<String> others) {
        List.copyOf(command.options()).stream()
                .filter(option -> !others.contains(option.longestName())
                        && !CHOOSING.matcher(option.longestName()).matches())
                .forEach(command::remove);
        return command;
    }

    /** The one that is named, or else that of the first trunk. If there is no trunk, the forecast will say so. */
    ProjectFile projectFile(Path workingFolder) {
        Path folder = workingFolder.resolve(repository);
        if (config.isPresent() || !GitRepository.isAround(folder)) {
            return config.map(ProjectFile::read).orElse(ProjectFile.NONE);
        }
        try (GitRepository files = GitRepository.open(folder, PathFilter.ALL)) {
            return BranchChoice.trunks(files, new Refs(files), trunks).stream()
                    .findFirst()
                    .filter(trunk -> files.has(trunk.commit()))
                    .map(trunk -> ProjectFile.in(files, trunk))
                    .orElse(ProjectFile.NONE);
        }
    }

    /** With the file's options, except for those that were {@code given} on the command line. */
    ForecastArguments with(ProjectFile file, CommandLine.ParseResult given) {
        if (file.equals(ProjectFile.NONE)) {
            return this;
        }
        ForecastArguments joined = new ForecastArguments();
        CommandLine parser = Main.parser(joined);
        parser.parseArgs(file.options().values().stream().flatMap(List::stream).toArray(String[]::new));
        for (CommandLine.Model.OptionSpec option : parser.getCommandSpec().options()) {
            if (given.hasMatchedOption(option.longestName())) {
                option.setValue(given.matchedOption(option.longestName()).getValue());
            }
        }
        joined.repository = repository;
        joined.mutes = file.mutes();
        joined.running.checkers = file.checkers();
        joined.git.teamKeys = file.teamKeys();
        return joined;
    }

    /** Relative paths start at {@code workingFolder}. */
    ForecastScope scope(Path workingFolder) {
        return scope(workingFolder, true);
    }

    ForecastScope scope(Path workingFolder, boolean unions) {
        List<Path> outputs = reporting.files().stream()
                .map(workingFolder::resolve)
                .map(OutputOption::realPathOf)
                .toList();
        return new ForecastScope(
                List.copyOf(trunks),
                List.copyOf(branches),
                List.copyOf(excluded),
                since.map(ScopeOptions::moment),
                focus,
                running.settings(),
                worktrees,
                new LandingPolicy(method, unions, strict, mutes),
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

    /** A mirror may come to have what it lacked, so with downloads the cache lasts a day. */
    Forecaster forecaster(Path folder, Terminal terminal) {
        Setup setup = setup(terminal, terminal);
        List<String> settings = new ArrayList<>(JudgingSettings.of(this).orElse(List.of()));
        // What Gradle tells with --checks can change a verdict.
        Optional<Path> kept = cache.folder(terminal).filter(any -> !settings.isEmpty() && !running.checks);
        settings.add(git.download ? LocalDate.now(ZoneOffset.UTC).toString() : "");
        return Forecaster.once(folder, setup, kept, settings);
    }

    /** For storing versions. It only warns, and shows no progress. */
    Setup setupWithoutRules(Terminal terminal) {
        return Setup.of(
                git.settings(),
                git.readOptions(),
                new RuleChoice(List.of(), Set.of(), Set.of()),
                TemporaryStore::embedded,
                message -> terminal.warn(message));
    }

    Optional<String> uploadedCommit(Supplier<Refs> refs) {
        return reporting.uploadedCommit(refs, Stream.concat(focus.stream(), Stream.of("HEAD")));
    }

    static Report report(Forecast forecast, GitRepository files, Optional<String> uploaded) {
        return Report.of(
                forecast,
                CommitLookup.in(
                        files, uploaded.or(() -> Optional.of(forecast.trunk().name()))));
    }

    /** The report of a watch's forecast, as the command would make it in this work tree. */
    Report report(WatchedForecast watched, Path workTree) {
        GitRepository files = watched.repository();
        return report(
                watched.forecast(),
                files,
                uploadedCommit(() -> new Refs(
                        files, workTree.equals(files.folder()) ? Map.of() : new WorkTrees(files).headIn(workTree))));
    }
}
