package dev.mergescope.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.answer.WatchServer;
import dev.mergescope.internal.serve.ForecastGraph;
import dev.mergescope.internal.serve.ServedStore;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The servers that run beside a watch. They stop when it is closed or the process ends. */
final class WatchServices implements AutoCloseable {
    private final Terminal terminal;
    private final CompletableFuture<ServedStore> store;
    private final ExecutorService graphWriter = Executors.newSingleThreadExecutor();
    private final AtomicReference<@Nullable ForecastGraph> unwritten = new AtomicReference<>();
    private final Thread atExit = new Thread(this::stop);
    private @Nullable WatchServer answers;

    /** Neo4j starts while the first forecast is made. */
    WatchServices(Supplier<ServedStore> start, Terminal terminal) {
        this.terminal = terminal;
        this.store = CompletableFuture.supplyAsync(start, work -> new Thread(work, "mergescope-store").start());
        Runtime.getRuntime().addShutdownHook(atExit);
    }

    /** On a thread of its own, so that a slow query holds up no verdict. Only the newest forecast counts. */
    void writeGraph(ForecastGraph forecast) {
        if (unwritten.getAndSet(forecast) == null) {
            graphWriter.execute(() -> {
                try {
                    store.join().write(requireNonNull(unwritten.getAndSet(null)));
                } catch (RuntimeException failure) {
                    // A store that did not start ends the watch, which tells why.
                    if (!store.isCompletedExceptionally()) {
                        terminal.warn("the forecast in the graph is out of date: " + Failures.explain(failure)
                                + "; then start watch again");
                    }
                }
            });
        }
    }

    void awaitStore() {
        try {
            store.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    synchronized void answer(List<String> subject, UnaryOperator<List<String>> questions) {
        try {
            answers = new WatchServer(subject, questions);
            answers.announce();
        } catch (IOException failure) {
            warnOfAnswers(failure);
        }
    }

    synchronized void stayAnnounced() {
        try {
            if (answers != null && !answers.isAnnounced()) {
                answers.announce();
            }
        } catch (IOException failure) {
            warnOfAnswers(failure);
        }
    }

    private void warnOfAnswers(IOException failure) {
        terminal.warn("forecast will not find this watch, and will run by itself; give both another TMPDIR ("
                + (failure instanceof FileSystemException denied ? denied.getReason() : failure.getMessage())
                + ")");
    }

    private synchronized void stop() {
        graphWriter.shutdown();
        try (WatchServer server = answers) {
            answers = null;
        } catch (IOException leftBehind) {
            // Nobody answers at the address in its file, so a forecast runs by itself.
        }
        store.thenAccept(ServedStore::close).exceptionally(failure -> null).join();
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(atExit);
            stop();
        } catch (IllegalStateException exiting) {
            // The hook is running, and does the same.
        }
    }
}
