package dev.mergescope.internal.serve;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Finding;
import dev.mergescope.internal.report.LiveReport;
import dev.mergescope.internal.watch.WatchedForecast;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/** Writes forecasts to the graph on a thread of its own, so that a slow query holds up no verdict. Only the newest counts. */
public final class ForecastGraphWriter implements AutoCloseable {
    private final Supplier<ServedStore> store;
    private final Consumer<RuntimeException> onFailure;
    private final AtomicReference<@Nullable Consumer<Transaction>> pending = new AtomicReference<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor();

    /** The supplier may wait for Neo4j to start. */
    public ForecastGraphWriter(Supplier<ServedStore> store, Consumer<RuntimeException> onFailure) {
        this.store = store;
        this.onFailure = onFailure;
    }

    /** The findings are those that a baseline has left. */
    public void write(LiveReport report, WatchedForecast watched, List<Finding> findings) {
        if (pending.getAndSet(transaction ->
                        new ForecastGraph(transaction, watched.forecast(), watched.elements()).write(report, findings))
                == null) {
            thread.execute(this::writePending);
        }
    }

    private void writePending() {
        try {
            ServedStore served = store.get();
            served.write(requireNonNull(pending.getAndSet(null)));
        } catch (RuntimeException failure) {
            onFailure.accept(failure);
        }
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
