package dev.mergescope.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.report.Format;
import dev.mergescope.internal.report.LiveReport;
import dev.mergescope.internal.report.Report;
import dev.mergescope.internal.report.VerdictChanges;
import dev.mergescope.internal.serve.ForecastGraph;
import dev.mergescope.internal.serve.StoredLandings;
import dev.mergescope.internal.serve.WatchState;
import dev.mergescope.internal.watch.ForecastWatch;
import dev.mergescope.internal.watch.WatchedForecast;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Takes each forecast of a watch to the page, the graph, the terminal and the files. */
final class WatchOutputs implements ForecastWatch.Listener {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

    private final ForecastArguments arguments;
    private final UnaryOperator<Report> baseline;
    private final Terminal terminal;
    private final WatchState state;
    private final WatchServices services;
    private final WatchProgress progress;
    private final StoredLandings landings;
    private @Nullable WatchedForecast latest;
    private @Nullable VerdictChanges verdicts;
    private @Nullable RenderedReport rendered;
    private boolean filesAreOld;

    /** The failure that was told last, until it is over. */
    private String problem = "";

    WatchOutputs(
            ForecastArguments arguments,
            UnaryOperator<Report> baseline,
            Terminal terminal,
            WatchState state,
            WatchServices services,
            WatchProgress progress,
            StoredLandings landings) {
        this.landings = landings;
        this.progress = progress;
        this.arguments = arguments;
        this.baseline = baseline;
        this.terminal = terminal;
        this.state = state;
        this.services = services;
    }

    /** Standard output carries the reports if they are for a program, and else the lines for a person. */
    private boolean printsEachReport() {
        return arguments.reporting.output.isStandardOutput() && arguments.reporting.format != Format.TEXT;
    }

    void tell(String line) {
        if (printsEachReport()) {
            terminal.note(line);
        } else {
            terminal.print(line);
        }
    }

    @Override
    public void updating() {
        state.show(state.report().updating());
        progress.forgetWarnings();
    }

    @Override
    public void current(WatchedForecast watched) {
        terminal.clearProgress();
        try {
            if (watched.equals(latest)) {
                state.show(state.report().checked(Instant.now()));
            } else {
                publish(watched);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        if (writeFiles() && !problem.isEmpty()) {
            problem = "";
            terminal.note(now() + "The forecast is current again.");
        }
    }

    private void publish(WatchedForecast watched) throws IOException {
        Report report =
                baseline.apply(arguments.report(watched, watched.repository().folder()));
        RenderedReport texts = arguments.reporting.render(report, terminal.colour(), List.of());
        boolean differs = !texts.equals(rendered);
        filesAreOld |= differs;
        rendered = texts;
        landings.follow(watched);
        LiveReport live = LiveReport.of(report, Instant.now());
        state.show(live);
        services.writeGraph(new ForecastGraph(live, watched, report));
        latest = watched;
        VerdictChanges earlier = verdicts;
        verdicts = new VerdictChanges(report);
        if (arguments.reporting.output.isStandardOutput() && (earlier == null || (differs && printsEachReport()))) {
            arguments.reporting.output.write(
                    terminal, out -> out.write(texts.texts().get(0)));
        }
        if (earlier != null) {
            verdicts.since(earlier).forEach(line -> tell(now() + line));
        }
    }

    /** A file that cannot be written keeps its last complete content, and is tried again at the next look. */
    private boolean writeFiles() {
        try {
            if (filesAreOld) {
                arguments.reporting.write(requireNonNull(rendered), terminal, false);
                filesAreOld = false;
            }
            return true;
        } catch (IOException failure) {
            complain(Phrases.listed(arguments.reporting.files().stream()
                            .map(Path::toString)
                            .toList()) + " may be out of date: " + Failures.explain(failure));
            return false;
        }
    }

    @Override
    public void failed(RuntimeException failure) {
        String why = Failures.explain(failure);
        state.show(state.report().failed(why.endsWith(".") ? why : why + "."));
        complain("the last forecast is out of date: " + why);
    }

    private void complain(String what) {
        if (!what.equals(problem)) {
            problem = what;
            terminal.note(now() + "error: " + what);
        }
    }

    private static String now() {
        return CLOCK.format(LocalTime.now(ZoneId.systemDefault())) + "  ";
    }
}
