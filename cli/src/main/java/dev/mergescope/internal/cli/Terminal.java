package dev.mergescope.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mergescope.Progress;
import dev.mergescope.internal.report.PlainText;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A command's surroundings. Results go to standard output; progress and all else go to standard error. */
final class Terminal implements Progress {
    private static final int BAR_WIDTH = 24;
    private static final long REDRAW_NANOS = Duration.ofMillis(80).toNanos();
    private static final Duration LINE_INTERVAL = Duration.ofSeconds(20);
    private static final String ERASE_LINE = "\r\u001b[K";

    private final Set<String> warnings = ConcurrentHashMap.newKeySet();
    private final InputStream in;
    private final OutputStream outputStream;
    private final Writer out;
    private final PrintWriter err;
    private final Map<String, String> environment;
    private final Set<String> terminals;
    InstantSource clock = InstantSource.system();
    private String task = "";
    private long lastDrawn;
    private boolean ended;
    private Optional<String> onlyTask = Optional.empty();
    private Optional<Instant> nextLine = Optional.empty();
    private String whenInterrupted =
            "error: interrupted; the result is incomplete, and a store keeps its last complete state";

    /** The terminals are those among "out" and "err" that a person is watching. */
    Terminal(
            InputStream in,
            OutputStream out,
            OutputStream err,
            Map<String, String> environment,
            Set<String> terminals) {
        this.in = in;
        this.outputStream = out;
        this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
        this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8));
        this.environment = environment;
        this.terminals = "dumb".equals(environment.get("TERM")) ? Set.of() : terminals;
    }

    /** Java cannot tell which streams are terminals, so the launcher does. System.out would hide a failed write. */
    static Terminal ofProcess() {
        Set<String> terminals = Set.copyOf(
                List.of(System.getProperty("mergescope.terminals", "").split(",", -1)));
        return new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                System.getenv(),
                terminals);
    }

    InputStream in() {
        return in;
    }

    /** For a protocol, in place of {@link #out}. */
    OutputStream outputStream() {
        return outputStream;
    }

    /** Whoever writes to it flushes it. */
    Writer out() {
        clearProgress();
        return out;
    }

    void print(String line) {
        try {
            out().write(PlainText.escape(line) + "\n");
            out.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    }

    boolean isWatched() {
        return terminals.contains("out");
    }

    boolean colour() {
        return isWatched() && variable("NO_COLOR").isEmpty();
    }

    boolean debug() {
        return variable("MERGESCOPE_DEBUG").isPresent();
    }

    Optional<String> askPassword(String prompt) {
        Console console = terminals.contains("err") ? System.console() : null;
        clearProgress();
        return Optional.ofNullable(console)
                .map(asked -> asked.readPassword("%s", prompt))
                .map(String::new);
    }

    @Override
    public void warn(String message) {
        if (warnings.add(message)) {
            note("warning: " + message);
        }
    }

    @Override
    public synchronized void note(String line) {
        clearProgress();
        if (!ended) {
            err.println(PlainText.escape(line));
            err.flush();
        }
    }

    /** Only the first failure is told, since others follow from it. */
    synchronized void fail(Throwable failure) {
        note("error: " + Failures.explain(failure));
        if (debug()) {
            failure.printStackTrace(err);
            err.flush();
        }
        ended = true;
    }

    /** For a command whose usual end is Ctrl-C. */
    synchronized void whenInterrupted(String line) {
        whenInterrupted = line;
    }

    synchronized void interrupted() {
        note(whenInterrupted);
        ended = true;
    }

    /** For work that can take long. Where nobody watches, a line now and then shows that it goes on. */
    synchronized void tellProgressInLines() {
        nextLine = Optional.of(clock.instant().plus(LINE_INTERVAL));
    }

    synchronized void showOnly(String mainTask) {
        onlyTask = Optional.of(mainTask);
    }

    /** With a total of 0, the task is shown without a bar. */
    @Override
    public synchronized void advance(String newTask, long done, long total) {
        if (!onlyTask.orElse(newTask).equals(newTask)) {
            return;
        }
        if (!terminals.contains("err")
                && nextLine.filter(clock.instant()::isAfter).isPresent()) {
            tellProgressInLines();
            note(newTask + (total <= 0 ? " …" : ": " + 100 * Math.min(done, total) / total + "%"));
        }
        if (ended
                || !terminals.contains("err")
                || (newTask.equals(task) && System.nanoTime() - lastDrawn < REDRAW_NANOS)) {
            return;
        }
        task = newTask;
        lastDrawn = System.nanoTime();
        int filled = total <= 0 ? 0 : (int) (BAR_WIDTH * Math.min(done, total) / total);
        String bar = total <= 0
                ? " …"
                : "  " + "━".repeat(filled) + "·".repeat(BAR_WIDTH - filled) + " " + 100 * Math.min(done, total) / total
                        + "%";
        err.print(ERASE_LINE + PlainText.escape(task.length() > 45 ? task.substring(0, 45) : task) + bar);
        err.flush();
    }

    synchronized void clearProgress() {
        if (!task.isEmpty()) {
            task = "";
            err.print(ERASE_LINE);
            err.flush();
        }
    }
}
