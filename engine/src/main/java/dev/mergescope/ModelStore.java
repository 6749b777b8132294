package dev.mergescope;

import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.comb.DeltaWriter;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.store.StoredModel;
import org.neo4j.driver.Driver;

/**
 * A Neo4j database that holds one multi-version model. It needs no plugin, and other data in it is left alone.
 *
 * <p>Thread-safe. The driver stays the caller's to close. Failures are {@link MergescopeException}s.
 */
public final class ModelStore {
    private final DriverDatabase database;

    private ModelStore(DriverDatabase database) {
        this.database = database;
    }

    /** The store in the user's home database. */
    public static ModelStore on(Driver driver) {
        return new ModelStore(new DriverDatabase(driver, null));
    }

    /** The store in the named database. */
    public static ModelStore on(Driver driver, String database) {
        return new ModelStore(new DriverDatabase(driver, database));
    }

    /**
     * The paper's comb: stores the versions that are new, and takes over the history's refs. They become visible all at
     * once, and if the history is faulty, the store stays as it was.
     */
    public ImportResult importHistory(History history) {
        Delta delta = Combiner.combine(database, history);
        DeltaWriter.write(database, delta, DeltaWriter.LEASE, written -> {});
        return delta.result();
    }

    /** The model as the last finished import left it. */
    public MultiVersionModel open() {
        return MultiVersionModel.internalOf(StoredModel.open(database));
    }
}
