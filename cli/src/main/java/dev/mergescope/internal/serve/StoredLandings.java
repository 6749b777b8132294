package dev.mergescope.internal.serve;

import dev.mergescope.MergescopeException;
import dev.mergescope.ModelStore;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.store.StoreState;
import dev.mergescope.internal.watch.LandingVersions;
import dev.mergescope.internal.watch.WatchedForecast;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Driver;

/** Stores a watch's landings as versions, but only once somebody asks, since that reads all of the trunk. */
public final class StoredLandings {
    private final Supplier<Setup> setups;
    private volatile @Nullable WatchedForecast latest;
    private @Nullable WatchedForecast stored;
    private @Nullable Setup setup;

    public StoredLandings(Supplier<Setup> setups) {
        this.setups = setups;
    }

    public void follow(WatchedForecast forecast) {
        latest = forecast;
    }

    /** A store of another source, or with other options, is left as it is and can still be asked. */
    synchronized void storeIn(Driver driver) {
        WatchedForecast forecast = latest;
        if (forecast == null || forecast.equals(stored)) {
            return;
        }
        setup = setup == null ? setups.get() : setup;
        StoreState state = StoreState.read(new DriverDatabase(driver, null));
        List<Version> current = IntStream.range(0, state.versions().size())
                .filter(index -> !state.catalog().retired().contains(index))
                .mapToObj(state::version)
                .toList();
        if (state.isEmpty()
                || GitOrigin.of(state.catalog().origin())
                        .filter(origin -> origin.folder()
                                .equals(forecast.repository().folder().toString()))
                        .isPresent()) {
            try {
                ModelStore.on(driver).importHistory(new LandingVersions(forecast, setup, current));
            } catch (MergescopeException refused) {
                if (state.isEmpty()) {
                    throw refused;
                }
                setup.progress().warn("the landings cannot be queried: " + refused.getMessage());
            }
        }
        stored = forecast;
    }
}
