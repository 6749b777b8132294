package dev.mergescope.internal.pipeline;

import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.ModelStore;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Progress;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.database.DriverDatabase;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Driver;

/** An empty database of the user's as a temporary store. It is left empty. */
public final class BorrowedDatabase implements TemporaryStore {
    private final Driver driver;
    private final DriverDatabase database;
    private boolean filled;

    public BorrowedDatabase(Driver driver) {
        this.driver = driver;
        this.database = new DriverDatabase(driver, null);
    }

    @Override
    public MultiVersionModel fill(History history, Progress progress) {
        close();
        if (!database.read(new Database.Query("MATCH (v:MvVersion) RETURN 1 LIMIT 1"), row -> row)
                .isEmpty()) {
            throw new MergescopeException("the database holds a model already; give storeIn an empty one");
        }
        filled = true;
        ModelStore store = ModelStore.on(driver);
        store.importHistory(history);
        return store.open();
    }

    @Override
    public void close() {
        for (String label : filled ? List.of("MvElement", "MvVersion", "MvStore") : List.<String>of()) {
            String delete = "MATCH (n:" + label + ") WITH n LIMIT 10000 DETACH DELETE n RETURN count(*)";
            long deleted = 1;
            while (deleted > 0) {
                deleted = database.write(transaction -> transaction.run(delete, Map.of()))
                        .get(0)
                        .number(0);
            }
        }
        filled = false;
    }
}
