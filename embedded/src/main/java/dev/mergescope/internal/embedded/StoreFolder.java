package dev.mergescope.internal.embedded;

import dev.mergescope.MergescopeException;
import dev.mergescope.Progress;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.comb.DeltaWriter;
import dev.mergescope.internal.database.DriverDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import org.apache.commons.io.FileUtils;

/** The folder of an embedded store. Neo4j's home lies within it, and appears only once a first import is complete. */
public record StoreFolder(Path path) {
    /** Below this many nodes and relationships, starting the bulk importer costs more than it saves. */
    public static final long BULK_THRESHOLD = 40_000;

    public Path home() {
        return path.resolve("neo4j");
    }

    public boolean holdsStore() {
        return Files.isDirectory(home());
    }

    /** Makes the folder, and hides it from git if it is new. */
    public void create() {
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
                Files.writeString(path.resolve(".gitignore"), "*\n");
            }
        } catch (java.nio.file.FileAlreadyExistsException isFile) {
            throw new MergescopeException(isFile.getFile() + " is a file; give --store a folder", isFile);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Makes the store from a first import. The caller holds the lock. */
    public void fill(Delta delta, Progress progress) {
        Path unfinished = path.resolve("neo4j.unfinished");
        try {
            FileUtils.deleteDirectory(unfinished.toFile());
            startFilled(unfinished, delta, progress).close();
            Files.move(unfinished, home(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            FileUtils.deleteQuietly(unfinished.toFile());
        }
    }

    /** Starts Neo4j on a new home that holds the import. */
    public static EmbeddedNeo4j startFilled(Path home, Delta delta, Progress progress) {
        return startFilled(home, delta, progress, delta.recordCount() >= BULK_THRESHOLD);
    }

    public static EmbeddedNeo4j startFilled(Path home, Delta delta, Progress progress, boolean bulk) {
        if (bulk) {
            BulkLoader.load(home, delta, percent -> progress.advance("Storing", percent, 100));
        }
        progress.advance("Starting Neo4j", 0, 0);
        EmbeddedNeo4j neo4j = EmbeddedNeo4j.start(home);
        try {
            DriverDatabase database = new DriverDatabase(neo4j.driver(), null);
            if (bulk) {
                DeltaWriter.commitLoaded(database, delta);
            } else {
                DeltaWriter.write(
                        database,
                        delta,
                        Duration.ZERO,
                        written -> progress.advance("Storing", written, delta.recordCount()));
            }
            return neo4j;
        } catch (RuntimeException failure) {
            neo4j.close();
            throw failure;
        }
    }
}
