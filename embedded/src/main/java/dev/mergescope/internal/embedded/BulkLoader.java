package dev.mergescope.internal.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mergescope.internal.comb.Delta;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import org.neo4j.batchimport.api.Configuration;
import org.neo4j.batchimport.api.IndexConfig;
import org.neo4j.batchimport.api.Monitor;
import org.neo4j.batchimport.api.input.Collector;
import org.neo4j.batchimport.api.input.Input;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.internal.batchimport.DefaultAdditionalIds;
import org.neo4j.io.fs.DefaultFileSystemAbstraction;
import org.neo4j.io.layout.Neo4jLayout;
import org.neo4j.io.pagecache.context.CursorContextFactory;
import org.neo4j.io.pagecache.tracing.PageCacheTracer;
import org.neo4j.kernel.impl.index.schema.IndexImporterFactoryImpl;
import org.neo4j.kernel.impl.scheduler.JobSchedulerFactory;
import org.neo4j.kernel.impl.transaction.log.files.TransactionLogInitializer;
import org.neo4j.logging.internal.NullLogService;
import org.neo4j.memory.EmptyMemoryTracker;
import org.neo4j.storageengine.api.StorageEngineFactory;

/** Writes a first import straight into a new store's files with Neo4j's bulk importer, which needs no transactions. */
final class BulkLoader {
    private BulkLoader() {}

    /** The progress is told the percentage that is done. */
    static void load(Path home, Delta delta, IntConsumer progress) {
        Config config = Config.newBuilder()
                .set(EmbeddedNeo4j.settings())
                .set(GraphDatabaseSettings.neo4j_home, EmbeddedNeo4j.canonical(home))
                .build();
        Configuration options = new Configuration() {
            @Override
            public IndexConfig indexConfig() {
                return IndexConfig.create().withLabelIndex().withRelationshipTypeIndex();
            }
        };
        Monitor monitor = new Monitor() {
            @Override
            public void percentageCompleted(int percentage) {
                progress.accept(percentage);
            }
        };
        try (var files = new DefaultFileSystemAbstraction();
                var scheduler = JobSchedulerFactory.createInitialisedScheduler();
                Input input = new BulkInput(delta)) {
            StorageEngineFactory.selectStorageEngine(config)
                    .batchImporter(
                            Neo4jLayout.of(config).databaseLayout(GraphDatabaseSettings.DEFAULT_DATABASE_NAME),
                            files,
                            PageCacheTracer.NULL,
                            options,
                            NullLogService.getInstance(),
                            new PrintStream(OutputStream.nullOutputStream(), false, UTF_8),
                            false,
                            DefaultAdditionalIds.EMPTY,
                            config,
                            monitor,
                            scheduler,
                            Collector.STRICT,
                            TransactionLogInitializer.getLogFilesInitializer(),
                            new IndexImporterFactoryImpl(),
                            EmptyMemoryTracker.INSTANCE,
                            CursorContextFactory.NULL_CONTEXT_FACTORY)
                    .doImport(input);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
