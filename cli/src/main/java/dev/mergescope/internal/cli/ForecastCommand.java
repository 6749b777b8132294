package dev.mergescope.internal.cli;

import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.forecast.Forecaster;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.report.Report;
import dev.mergescope.internal.watch.WarmForecasts;
import dev.mergescope.internal.watch.WatchedForecast;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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
            "Exit status: 0 clean, 1 findings, 2 could not run, or the branch of --for is unjudged."
        })
final class ForecastCommand extends WarmCommand {
    @Mixin
    ForecastArguments typed;

    @Override
    ForecastArguments typed() {
        return typed;
    }

    @Override
    RenderedReport answer(WarmForecasts forecasts, Asker asker, Supplier<List<String>> warnings) throws IOException {
        ForecastArguments arguments = asker.arguments();
        UnaryOperator<Report> baseline = arguments.reporting.baselineFrom(asker.workingFolder());
        WatchedForecast watched = forecasts.answer(asker.workTree(), arguments.scope(asker.workingFolder()));
        return arguments.reporting.render(
                baseline.apply(arguments.report(watched, asker.workTree())), asker.colour(), warnings.get());
    }

    @Override
    public Integer call() throws IOException {
        typed.reporting.checkOutputs();
        Optional<RenderedReport> answer = InstantAnswers.ask(typed, commandLine(), terminal());
        if (answer.isPresent()) {
            typed.reporting.write(answer.get(), terminal(), true);
            answer.get().warnings().forEach(terminal()::warn);
            return answer.get().status();
        }
        ForecastArguments arguments = typed.with(typed.projectFile(Path.of("")), given());
        ReportOptions reporting = arguments.reporting;
        UnaryOperator<Report> baseline = reporting.prepare();
        ForecastScope scope = arguments.scope(Path.of(""));
        try (Forecaster forecaster = arguments.forecaster(arguments.repository, terminal())) {
            GitRepository repository = forecaster.repository();
            Optional<String> uploaded = arguments.uploadedCommit(() -> new Refs(repository));
            return reporting.write(
                    baseline.apply(ForecastArguments.report(forecaster.forecast(scope), repository, uploaded)),
                    terminal());
        }
    }
}
