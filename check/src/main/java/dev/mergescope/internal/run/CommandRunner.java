package dev.mergescope.internal.run;

import dev.mergescope.MergescopeException;
import dev.mergescope.Progress;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.WorkTreeWriter;
import dev.mergescope.internal.kind.Phrases;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Runs the command on one fresh checkout after another. Only the logs stay, however it ends. */
public final class CommandRunner implements AutoCloseable {
    private final GitRepository repository;
    private final RunSettings settings;
    private final Progress progress;
    private final List<Path> logs = new ArrayList<>();
    private final Thread atExit = new Thread(this::abandon);

    /** Keeps the hook from deleting while a checkout is written or a process starts. */
    private final Object lock = new Object();

    private @Nullable Path scratch;
    private @Nullable Path logFolder;
    private @Nullable ShellProcess process;
    private volatile boolean abandoned;

    public CommandRunner(GitRepository repository, RunSettings settings, Progress progress) {
        this.repository = repository;
        this.settings = settings;
        this.progress = progress;
        Runtime.getRuntime().addShutdownHook(atExit);
    }

    public List<Path> logs() {
        return List.copyOf(logs);
    }

    /** For the end of a report, if anything ran. */
    public Optional<String> sentenceOn(String what) {
        return logs.stream()
                .findFirst()
                .map(log -> "Ran " + what + " " + Phrases.count(logs.size(), "time") + "; the logs are in "
                        + log.getParent() + ".");
    }

    /** The subject is a phrase such as "main alone", and the details head the log. */
    public RunResult run(String command, String commit, String subject, String details) {
        try {
            return runOnce(command, commit, subject, details);
        } catch (IOException e) {
            throw new MergescopeException(
                    "Cannot make a checkout or a log for the command (" + e
                            + "). See that TMPDIR and --run-logs can be written to.",
                    e);
        } catch (InterruptedException e) {
            abandon();
            Thread.currentThread().interrupt();
            throw new MergescopeException("Interrupted while the command ran.", e);
        } finally {
            clear();
        }
    }

    private RunResult runOnce(String command, String commit, String subject, String details)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        Path log;
        Path checkout;
        long startOfOutput;
        ShellProcess started;
        synchronized (lock) {
            stopIfAbandoned();
            checkout = newCheckout();
            log = newLog();
            Files.writeString(log, "$ " + command + "\n" + details + "\n\n");
            startOfOutput = Files.size(log);
            progress.note("Run " + logs.size() + ": " + subject + " (log: " + log + ")");
            Optional<String> refusal = new WorkTreeWriter(repository).write(commit, checkout);
            if (refusal.isPresent()) {
                return told(
                        new RunResult(
                                OptionalInt.empty(), "cannot start, as " + refusal.get(), List.of(), List.of(), log),
                        start);
            }
            started = new ShellProcess(command, checkout, log);
            process = started;
        }
        OptionalInt status = started.await(settings.timeout());
        clear();
        stopIfAbandoned();
        String ending = status.isPresent()
                ? "exits with " + status.getAsInt()
                : "does not end within " + spoken(settings.timeout().orElseThrow());
        List<Diagnostic> diagnostics =
                status.orElse(0) == 0 ? List.of() : TellingLines.diagnostics(log, startOfOutput, checkout);
        return told(
                new RunResult(status, ending, TellingLines.of(log, startOfOutput, checkout), diagnostics, log), start);
    }

    private RunResult told(RunResult result, long start) {
        progress.note("Run " + logs.size() + " " + (result.passed() ? "passes" : result.ending()) + " ("
                + spoken(Duration.ofNanos(System.nanoTime() - start)) + ")");
        return result;
    }

    private static String spoken(Duration time) {
        return time.toSeconds() < 1
                ? time.toMillis() + " ms"
                : Phrases.count(Math.round(time.toMillis() / 1e3), "second");
    }

    /** A command that was ended from outside has not failed. */
    private void stopIfAbandoned() {
        if (abandoned) {
            throw new MergescopeException("Interrupted while the command ran.");
        }
    }

    /** It has the repository's name, since some builds name their project after the folder. */
    private Path newCheckout() throws IOException {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toRealPath();
        if (temporary.startsWith(repository.folder())) {
            throw new MergescopeException("The folder for temporary files, " + temporary
                    + ", lies in the repository, where a forecast writes nothing. Set TMPDIR to another one.");
        }
        scratch = Files.createTempDirectory(temporary, "mergescope-checkout-");
        String name = Objects.toString(repository.folder().getFileName(), "").replaceFirst("\\.git$", "");
        return scratch.resolve(name.isEmpty() ? "checkout" : name);
    }

    /** The logs of an earlier forecast in the same folder are kept. */
    private Path newLog() throws IOException {
        if (logFolder == null) {
            logFolder = settings.logs().isEmpty()
                    ? Files.createTempDirectory("mergescope-logs-")
                    : Files.createDirectories(settings.logs().get().toAbsolutePath());
        }
        for (int number = logs.size() + 1; ; number++) {
            Path log = logFolder.resolve(String.format(Locale.ROOT, "run-%02d.log", number));
            if (!Files.exists(log, LinkOption.NOFOLLOW_LINKS)) {
                logs.add(log);
                return log;
            }
        }
    }

    private void clear() {
        synchronized (lock) {
            if (process != null) {
                process.end();
                process = null;
            }
            if (scratch != null && !delete(scratch)) {
                progress.warn("could not delete all of " + scratch + "; the command left files of another user there");
            }
            scratch = null;
        }
    }

    /** No report will name the logs, so they go too, unless the user chose their folder. */
    private void abandon() {
        abandoned = true;
        synchronized (lock) {
            clear();
            if (logFolder != null && settings.logs().isEmpty()) {
                delete(logFolder);
            }
        }
    }

    /** Builds leave read-only folders, and links to folders that must stay. Tells whether all is gone. */
    private static boolean delete(Path path) {
        try {
            if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                File folder = path.toFile();
                folder.setReadable(true);
                folder.setWritable(true);
                folder.setExecutable(true);
                try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
                    children.forEach(CommandRunner::delete);
                }
            }
            Files.deleteIfExists(path);
            return true;
        } catch (IOException notOurs) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(atExit);
        } catch (IllegalStateException exiting) {
            // The hook is running, and does the rest.
        }
    }
}
