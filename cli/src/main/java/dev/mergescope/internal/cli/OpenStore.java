package dev.mergescope.internal.cli;

import dev.mergescope.ImportResult;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.comb.DeltaWriter;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.embedded.EmbeddedNeo4j;
import dev.mergescope.internal.facade.StoredVersions;
import dev.mergescope.internal.store.StoredModel;
import java.time.Duration;
import java.util.List;

/**
 * A running database, and how to let go of it.
 *
 * @param lease how long a silent import keeps others out; nothing where a file lock does that already
 */
record OpenStore(DriverDatabase database, Duration lease, List<Runnable> closers) implements AutoCloseable {
    static OpenStore embedded(EmbeddedNeo4j neo4j, Runnable afterwards) {
        return new OpenStore(
                new DriverDatabase(neo4j.driver(), null), Duration.ZERO, List.of(neo4j::close, afterwards));
    }

    StoredModel stored() {
        return StoredModel.open(database);
    }

    MultiVersionModel model() {
        return StoredVersions.of(stored());
    }

    ImportResult write(Delta delta, Terminal terminal) {
        DeltaWriter.write(database, delta, lease, written -> terminal.advance("Storing", written, delta.recordCount()));
        return delta.result();
    }

    @Override
    public void close() {
        closers.forEach(Runnable::run);
    }
}
