package dev.mergescope.internal.facade;

import dev.mergescope.History;
import dev.mergescope.ImportResult;
import dev.mergescope.ModelStore;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.comb.DeltaWriter;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.store.StoredModel;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Driver;

/** Writes and opens the store behind a driver. {@link ModelStore} finds it in {@code META-INF/services}. */
public final class DriverStore implements ModelStore.Backend {
    @Override
    public ImportResult importHistory(Driver driver, @Nullable String name, History history) {
        DriverDatabase database = new DriverDatabase(driver, name);
        Delta delta = Combiner.combine(database, history);
        DeltaWriter.write(database, delta, DeltaWriter.LEASE, written -> {});
        return delta.result();
    }

    @Override
    public MultiVersionModel open(Driver driver, @Nullable String name) {
        return StoredVersions.of(StoredModel.open(new DriverDatabase(driver, name)));
    }
}
