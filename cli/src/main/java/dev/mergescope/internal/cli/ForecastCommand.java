package dev.mergescope.internal.cli;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.git.SourceLines;
import dev.mergescope.internal.report.Baseline;
import dev.mergescope.internal.report.Report;
import dev.mergescope.internal.report.UploadedCommit;
import dev.mergescope.repository.ForecastOptions;
import dev.mergescope.result.Forecast;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "forecast",
        description = "Tell what happens to the trunk when the open branches land.",
        footer = {
            "  mergescope forecast                          this repository's open branches",
            "  mergescope forecast --for HEAD               only what involves this branch",
            "  mergescope forecast --trunk develop --branches 'feature/*'",
            "  mergescope forecast --run 'mvn -q verify'    also run the tests on the order",
            "  mergescope forecast --also html=forecast.html --also sarif=forecast.sarif",
            "",
            "Exit status: 0 clean, 1 findings, 2 could not run."
        })
final class ForecastCommand implements Callable<Integer> {
    @ParentCommand
    MergescopeCommand parent;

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

    @Mixin
    RunOptions running;

    @Mixin
    RuleOptions rules;

    @Mixin
    ReportOptions reporting;

    @Mixin
    GitOptions git;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = parent.terminal;
        Optional<Baseline> baseline = reporting.prepare();
        ForecastOptions options = new ForecastOptions().branches(branches);
        Optional.ofNullable(trunk).ifPresent(options::trunk);
        Optional.ofNullable(since).map(ScopeOptions::moment).ifPresent(options::since);
        Optional.ofNullable(focus).ifPresent(options::forBranch);
        running.addTo(options);
        try (GitRepository files = GitRepository.open(repository, PathFilter.ALL)) {
            Optional<UploadedCommit> uploaded =
                    reporting.uploadedCommit(files, Stream.concat(Stream.ofNullable(focus), Stream.of("HEAD")));
            Forecast forecast = git.mergescope(terminal)
                    .rules(rules.read(terminal))
                    .disable(rules.disabled)
                    .forecast(repository, options);
            Report all = Report.of(forecast, new SourceLines(files)::at)
                    .uploadedFor(uploaded.or(() -> Optional.of(
                            new UploadedCommit(files, forecast.trunk().name()))));
            return reporting.write(baseline.map(known -> known.applyTo(all)).orElse(all), terminal);
        }
    }
}
