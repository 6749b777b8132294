package dev.mergescope.internal.embedded;

import static java.util.Objects.requireNonNull;

import dev.mergescope.History;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Progress;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.database.BackgroundTask;
import dev.mergescope.internal.facade.StoredVersions;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.store.StoreState;
import dev.mergescope.internal.store.StoredModel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.graphdb.config.Setting;

/**
 * Neo4j within this process, on a folder that goes when the store is closed. It starts while the first history is read.
 * Small histories follow each other in one Neo4j, and so share its query plans.
 */
public final class EmbeddedTemporaryStore implements TemporaryStore {
    /**
     * Nothing connects to it. The parser that reads the rules starts sooner than Neo4j's default one. A plan is made again
     * as soon as the model has grown or shrunk tenfold, and not before.
     */
    private static final Map<Setting<?>, Object> SETTINGS = Map.of(
            BoltConnector.enabled,
            false,
            GraphDatabaseInternalSettings.cypher_parser_antlr_enabled,
            false,
            GraphDatabaseSettings.cypher_min_replan_interval,
            Duration.ZERO,
            GraphDatabaseSettings.query_statistics_divergence_threshold,
            0.9);

    private static final Duration LONGEST_WAIT_AT_EXIT = Duration.ofSeconds(10);

    private @Nullable TemporaryFolder folder;
    private @Nullable BackgroundTask<EmbeddedNeo4j> neo4j;
    private boolean bulkLoaded;

    @Override
    public void prepare() {
        if (neo4j == null) {
            start(newHome());
        }
    }

    @Override
    public MultiVersionModel fill(History history, Progress progress) {
        BackgroundTask<EmbeddedNeo4j> started = neo4j == null || bulkLoaded ? start(newHome()) : neo4j;
        Delta delta = Combiner.combine(history);
        bulkLoaded = delta.recordCount() >= StoreFolder.BULK_THRESHOLD;
        if (bulkLoaded) {
            // The importer needs a stopped database. The first start has loaded the classes, so the second is quick.
            Path home = newHome();
            BulkLoader.load(home, delta, percent -> progress.advance("Storing", percent, 100));
            started = start(home);
        }
        progress.advance("Starting Neo4j", 0, 0);
        EmbeddedNeo4j running = started.result();
        if (!bulkLoaded) {
            new DirectLoader(running.database()).replaceContent(delta);
        }
        return StoredVersions.of(StoredModel.of(
                new InProcessDatabase(running.database()), new StoreState(delta.after(), delta.versions())));
    }

    private Path newHome() {
        close();
        folder = new TemporaryFolder();
        return folder.path();
    }

    private BackgroundTask<EmbeddedNeo4j> start(Path home) {
        BackgroundTask<EmbeddedNeo4j> starting = new BackgroundTask<>(() -> {
            EmbeddedNeo4j started = EmbeddedNeo4j.start(home, List.of(), SETTINGS);
            try {
                PlannerWarmUp.start(started.database());
                new DirectLoader(started.database()).createIndexes();
                return started;
            } catch (RuntimeException failure) {
                started.close();
                throw failure;
            }
        });
        requireNonNull(folder).atExitFirst(() -> starting.endsWithin(LONGEST_WAIT_AT_EXIT));
        neo4j = starting;
        return starting;
    }

    @Override
    public void close() {
        BackgroundTask<EmbeddedNeo4j> started = neo4j;
        neo4j = null;
        try (TemporaryFolder files = folder) {
            folder = null;
            if (started != null && started.succeeds()) {
                started.result().close();
            }
        }
    }
}
