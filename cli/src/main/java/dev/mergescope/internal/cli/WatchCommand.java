package dev.mergescope.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Progress;
import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.report.Report;
import dev.mergescope.internal.serve.StoredLandings;
import dev.mergescope.internal.serve.WatchState;
import dev.mergescope.internal.watch.ForecastWatch;
import dev.mergescope.internal.watch.WarmForecasts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "watch",
        description =
                "Keep the forecast current as people push and type: in the terminal, on a live page, in the graph and for forecast itself.",
        footer = {
            "  mergescope watch --worktrees                 with what is not committed yet",
            "  mergescope watch /srv/shop.git --store /var/lib/mergescope --format jsonl -o forecast.jsonl",
            "",
            "The password is NEO4J_PASSWORD, or a new one that is printed. Ctrl-C stops."
        })
final class WatchCommand extends Subcommand {
    @Mixin
    ForecastArguments typed;

    @Mixin
    ServerOptions server;

    private volatile ProjectFile followed = ProjectFile.NONE;
    private volatile UnaryOperator<Report> baseline = report -> report;
    private @Nullable ForecastArguments current;

    /** A new mergescope.toml on the trunk counts at once, except for where and how reports are written. */
    private ForecastScope scope(WarmForecasts forecasts, Progress progress) {
        ProjectFile file = typed.projectFile(Path.of(""));
        if (!file.equals(followed)) {
            ForecastArguments changed = typed.with(file, given());
            baseline = changed.reporting.baselineFrom(Path.of(""));
            forecasts.restartWith(changed.setup(terminal(), progress));
            current = changed;
            followed = file;
        }
        return requireNonNull(current).scope(Path.of(""));
    }

    @Override
    public Integer call() throws IOException {
        followed = typed.projectFile(Path.of(""));
        ForecastArguments arguments = typed.with(followed, given());
        current = arguments;
        baseline = arguments.reporting.prepare();
        Optional<List<String>> subject = InstantAnswers.subjectOf(typed);
        WatchProgress progress = new WatchProgress(terminal());
        WarmForecasts forecasts = new WarmForecasts(arguments.repository, arguments.setup(terminal(), progress));
        WatchState state = new WatchState(true);
        StoredLandings landings = new StoredLandings(() -> arguments.setupWithoutRules(terminal()));
        try (ServerOptions.Claim claim = server.claim(terminal());
                WatchServices services =
                        new WatchServices(() -> claim.serve(state).offering(landings), terminal())) {
            WatchOutputs outputs = new WatchOutputs(
                    arguments, report -> baseline.apply(report), terminal(), state, services, progress, landings);
            try (ForecastWatch watch =
                    new ForecastWatch(forecasts, () -> scope(forecasts, progress), outputs, progress)) {
                subject.ifPresent(known -> services.answer(
                        known,
                        question -> watch.answer(warm -> InstantAnswers.answer(
                                        question, warm, Optional.of(followed), progress::warnings))
                                .parts()));
                state.answerUses(
                        symbol -> watch.answer(warm -> warm.uses(warm.folder(), scope(warm, progress), symbol)));
                watch.start();
                terminal().advance("Starting Neo4j", 0, 0);
                services.awaitStore();
                terminal().whenInterrupted("Stopping.");
                progress.hideTasks();
                outputs.tell("");
                outputs.tell("Page      " + claim.endpoints().livePageUrl());
                claim.announce(terminal(), outputs::tell);
                outputs.tell("Watching " + watch.folder() + ". Ctrl-C stops.");
                watch.run(services::stayAnnounced);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return Main.CLEAN;
    }
}
