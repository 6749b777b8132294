package dev.mergescope.internal.serve;

import dev.mergescope.internal.comb.Indexes;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.embedded.EmbeddedNeo4j;
import dev.mergescope.internal.embedded.StoreFolder;
import dev.mergescope.internal.plugin.Procedures;
import dev.mergescope.internal.store.StoreState;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.config.Setting;

/** A store's Neo4j, open to the Browser, to drivers and to other commands. The caller holds the folder's lock. */
public final class ServedStore implements AutoCloseable {
    /** A watch writes little but often. With Neo4j's defaults, the log of that would be most of the store. */
    private static final Map<Setting<?>, Object> SHORT_LOG = Map.of(
            GraphDatabaseSettings.logical_log_rotation_threshold,
            1L << 20,
            GraphDatabaseSettings.check_point_interval_tx,
            50);

    private final StoreFolder folder;
    private final EmbeddedNeo4j neo4j;

    public ServedStore(StoreFolder folder, Endpoints endpoints, String password, WatchState watch) {
        this.folder = folder;
        Map<Setting<?>, Object> settings = new HashMap<>(BrowserSettings.on(endpoints));
        if (watch.isWatching()) {
            settings.putAll(SHORT_LOG);
            // A watch is idle for most of the day.
            settings.put(GraphDatabaseSettings.transaction_monitor_check_interval, Duration.ofSeconds(2));
        }
        this.neo4j = EmbeddedNeo4j.start(folder.home(), List.of(password), settings);
        try {
            neo4j.share(WatchState.class, watch);
            neo4j.register(Procedures.class);
            neo4j.register(ForecastProcedures.class);
            new ServerConnectionFile(endpoints.boltUrl(), neo4j.key()).leaveIn(folder.path());
        } catch (RuntimeException failure) {
            neo4j.close();
            throw failure;
        }
    }

    /** The indexes are made now, because that would wait for the very query that asks for the landings. */
    public ServedStore offering(StoredLandings landings) {
        Indexes.create(new DriverDatabase(neo4j.driver(), null));
        Procedures.BEFORE_READING.set(() -> landings.storeIn(neo4j.driver()));
        return this;
    }

    public int versionCount() {
        return StoreState.readCatalog(new DriverDatabase(neo4j.driver(), null)).versionCount();
    }

    public void write(ForecastGraph forecast) {
        try (Transaction transaction = neo4j.database().beginTx()) {
            forecast.writeIn(transaction);
            transaction.commit();
        }
    }

    @Override
    public void close() {
        try (neo4j) {
            Procedures.BEFORE_READING.set(() -> {});
            ServerConnectionFile.removeFrom(folder.path());
        }
    }
}
