package dev.mergescope.internal.cli;

import dev.mergescope.internal.answer.WatchServer;
import dev.mergescope.internal.serve.ForecastGraphWriter;
import dev.mergescope.internal.serve.ServedStore;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The servers that run beside a watch. They stop when it is closed or the process ends. */
final class WatchServices implements AutoCloseable {
    private final Terminal terminal;
    private final CompletableFuture<ServedStore> store;
    private final ForecastGraphWriter graph;
    private final Thread atExit = new Thread(this::stop);
    private @Nullable WatchServer answers;

    /** Neo4j starts while the first forecast is made. */
    WatchServices(Supplier<ServedStore> start, Terminal terminal) {
        this.terminal = terminal;
        this.store = CompletableFuture.supplyAsync(start, work -> new Thread(work, "mergescope-store").start());
        this.graph = new ForecastGraphWriter(store::join, this::warnOfGraph);
        Runtime.getRuntime().addShutdownHook(atExit);
    }

    private void warnOfGraph(RuntimeException failure) {
        if (!store.isCompletedExceptionally()) {
            terminal.warn("the forecast in the graph is out of date: " + Failures.explain(failure)
                    + "; then start watch again");
        }
    }

    ForecastGraphWriter graph() {
        return graph;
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
        graph.close();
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
