package dev.mergescope.internal.cli;

import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.forecast.Forecaster;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.report.Baseline;
import dev.mergescope.internal.report.UploadedCommit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "forecast",
        description = "Tell what happens to the trunk when the open branches land.",
        footer = {
            "  mergescope forecast                          this repository's open branches",
            "  mergescope forecast --for HEAD               only what involves this branch",
            "  mergescope forecast --worktrees              with what is not committed yet",
            "  mergescope forecast --trunk develop --branches 'feature/*'",
            "  mergescope forecast --run 'mvn -q verify'    also run the tests on the order",
            "  mergescope forecast --also html=forecast.html --also sarif=forecast.sarif",
            "",
            "Exit status: 0 clean, 1 findings, 2 could not run."
        })
final class ForecastCommand implements Callable<Integer> {
    @ParentCommand
    MergescopeCommand parent;

    @Mixin
    ForecastArguments arguments;

    @Option(
            names = "--cold",
            order = 600,
            description = "Work the forecast out here, even if a running watch could answer.")
    boolean cold;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = parent.terminal;
        ReportOptions reporting = arguments.reporting;
        Optional<Baseline> baseline = reporting.prepare();
        Optional<RenderedReport> answer = cold
                ? Optional.empty()
                : InstantAnswers.ask(
                        arguments, parent.spec.commandLine().getParseResult().originalArgs(), terminal);
        if (answer.isPresent()) {
            return reporting.write(answer.get(), terminal);
        }
        ForecastScope scope = arguments.scope(Path.of(""));
        try (Forecaster forecaster = Forecaster.once(arguments.repository, arguments.setup(terminal, terminal))) {
            GitRepository repository = forecaster.repository();
            Optional<UploadedCommit> uploaded = arguments.uploadedCommit(repository, () -> new Refs(repository));
            return reporting.write(
                    ForecastArguments.report(forecaster.forecast(scope), repository, uploaded, baseline), terminal);
        }
    }
}
