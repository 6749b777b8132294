package dev.mergescope;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Driver;

/**
 * A Neo4j database that holds one multi-version model. It needs no plugin, and other data in it is left alone.
 *
 * <p>Thread-safe. The driver stays the caller's to close. Failures are {@link MergescopeException}s.
 */
public final class ModelStore {
    private final Backend backend = ServiceLoader.load(Backend.class, Backend.class.getClassLoader())
            .findFirst()
            .orElseThrow(() -> new MergescopeException(
                    "the engine is incomplete; when you repackage its jar, keep META-INF/services"));
    private final Driver driver;
    private final @Nullable String database;

    private ModelStore(Driver driver, @Nullable String database) {
        this.driver = driver;
        this.database = database;
    }

    /** The store in the user's home database. */
    public static ModelStore on(Driver driver) {
        return new ModelStore(driver, null);
    }

    /** The store in the named database. */
    public static ModelStore on(Driver driver, String database) {
        return new ModelStore(driver, database);
    }

    /**
     * The paper's comb: stores the versions that are new, and takes over the history's refs. They become visible all at
     * once, and if the history is faulty, the store stays as it was.
     */
    public ImportResult importHistory(History history) {
        return backend.importHistory(driver, database, history);
    }

    /** The model as the last finished import left it. */
    public MultiVersionModel open() {
        return backend.open(driver, database);
    }

    /** Internal: for mergescope's own modules, and may change in any release. */
    public interface Backend {
        ImportResult importHistory(Driver driver, @Nullable String database, History history);

        MultiVersionModel open(Driver driver, @Nullable String database);
    }
}
