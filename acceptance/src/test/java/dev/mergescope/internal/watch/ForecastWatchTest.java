package dev.mergescope.internal.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.cli.Forecasts;
import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.pipeline.BorrowedDatabase;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastWatchTest implements ForecastWatch.Listener {
    private static final ForecastScope SCOPE = Forecasts.allBranches(false);

    private final List<WatchedForecast> shown = new ArrayList<>();
    private int updates;

    @Override
    public void updating() {
        updates++;
    }

    @Override
    public void current(WatchedForecast forecast) {
        shown.add(forecast);
    }

    @Override
    public void failed(RuntimeException failure) {
        throw failure;
    }

    @ParameterizedTest
    @CsvSource({"true, PT0S, 2", "true, PT1H, 1", "false, PT0S, 1"})
    void itStartsAfreshOnceItHasGrownAndIsQuiet(boolean grown, Duration quiet, int forecasts, @TempDir Path folder) {
        TestRepository repository = TestRepository.bare(folder);
        repository
                .commit("main")
                .write("Cart.java", "class Cart { int total; }")
                .create();
        repository
                .branch("tax", "main")
                .commit("tax")
                .write("Tax.java", "class Tax { int due = new Cart().total; }")
                .create();
        Setup setup = Forecasts.setup(new BorrowedDatabase(TestDatabase.emptied()));

        try (ForecastWatch watch =
                new ForecastWatch(new WarmForecasts(folder, setup), () -> SCOPE, this, setup.progress(), quiet)) {
            watch.start();
            for (int asked = 0; grown && asked < WarmForecasts.MANY_FORECASTS; asked++) {
                watch.answer(warm -> warm.uses(folder, SCOPE, "Cart"));
            }
            watch.start();
            watch.start();
        }

        assertThat(updates).isEqualTo(forecasts);
        assertThat(shown)
                .map(watched -> watched.forecast().branches())
                .containsOnly(shown.get(0).forecast().branches());
    }
}
