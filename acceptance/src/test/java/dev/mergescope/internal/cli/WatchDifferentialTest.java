package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.internal.forecast.ForecastScope;
import dev.mergescope.internal.forecast.Forecaster;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.pipeline.BorrowedDatabase;
import dev.mergescope.internal.pipeline.Setup;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.report.Format;
import dev.mergescope.internal.report.Report;
import dev.mergescope.internal.report.VerdictChanges;
import dev.mergescope.internal.watch.WarmForecasts;
import dev.mergescope.internal.watch.WatchedForecast;
import dev.mergescope.result.Forecast;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.RealGit;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a watch has worked out earlier must never show in its forecast. */
@Tag("tools")
class WatchDifferentialTest {
    private static final ForecastScope SCOPE = Forecasts.allBranches(true);

    private final TemporaryStore store = new BorrowedDatabase(TestDatabase.emptied());

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 1));
    }

    private Setup setup() {
        return Forecasts.setup(store);
    }

    private static Report report(Forecast forecast, GitRepository repository) {
        return ForecastArguments.report(forecast, repository, Optional.empty());
    }

    private static Report current(WarmForecasts warm) {
        WatchedForecast watched = warm.current(SCOPE, Optional.empty(), () -> {});
        return report(watched.forecast(), watched.repository());
    }

    private static String inAllFormats(Report report) throws IOException {
        StringWriter text = new StringWriter();
        for (Format format : Format.values()) {
            format.write(report, text, false);
        }
        return text.toString();
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void afterEachEventItEqualsAColdForecast(int seed) throws IOException {
        RandomEvents events = new RandomEvents(folder, seed);
        List<String> log = new ArrayList<>();
        try (WarmForecasts warm = new WarmForecasts(events.folder(), setup())) {
            while (log.size() < 25) {
                log.add(events.next());
                String watched = inAllFormats(current(warm));
                try (Forecaster cold = Forecaster.once(events.folder(), setup())) {
                    assertThat(watched.lines())
                            .as("after %s", log)
                            .containsExactlyElementsOf(inAllFormats(report(cold.forecast(SCOPE), cold.repository()))
                                    .lines()
                                    .toList());
                }
            }
        }
    }

    private RealGit cartAndBranchThatUsesIt() throws IOException {
        RealGit main = RealGit.init(folder.resolve("main"))
                .write("Cart.java", "class Cart { int total; }")
                .commit();
        main.workTree(folder.resolve("pay"), "pay")
                .write("Pay.java", "class Pay { int due = new Cart().total; }")
                .commit();
        return main;
    }

    @Test
    void aHalfTypedFileLeavesOnlyItsOwnBranchUnjudged() throws IOException {
        RealGit main = cartAndBranchThatUsesIt();
        RealGit rename = main.workTree(folder.resolve("rename"), "rename");
        try (WarmForecasts warm = new WarmForecasts(main.folder(), setup())) {
            VerdictChanges start = new VerdictChanges(current(warm));

            rename.write("Cart.java", "class Cart { int su");
            Report typing = current(warm);
            assertThat(typing.findings()).isEmpty();
            assertThat(new VerdictChanges(typing).since(start))
                    .singleElement()
                    .asString()
                    .startsWith("rename: landed -> unjudged: Cart.java");

            rename.write("Cart.java", "class Cart { int sum; }");
            assertThat(new VerdictChanges(current(warm)).since(new VerdictChanges(typing)))
                    .singleElement()
                    .asString()
                    .startsWith("rename: unjudged -> waits")
                    .contains("Pay reads the removed Cart.total");
        }
    }

    @Test
    void typingOnTheTrunkIsCheckedAgainstBranchesAsOldAsItsLastCommit() throws IOException {
        RealGit main = cartAndBranchThatUsesIt();
        try (WarmForecasts warm = new WarmForecasts(main.folder(), setup())) {
            VerdictChanges start = new VerdictChanges(current(warm));

            main.write("Cart.java", "class Cart { int sum; }");

            assertThat(new VerdictChanges(current(warm)).since(start))
                    .singleElement()
                    .asString()
                    .startsWith("pay: ready -> breaks");
        }
    }

    @Test
    void aRepositoryThatVanishesHasNoForecastUntilItIsBack() throws IOException {
        RealGit outer = RealGit.init(folder.resolve("outer")).commit();
        RealGit main = RealGit.init(outer.folder().resolve("inner")).commit();
        try (WarmForecasts warm = new WarmForecasts(main.folder(), setup())) {
            String before = inAllFormats(current(warm));

            Files.move(main.folder().resolve(".git"), folder.resolve("away"));
            assertThatThrownBy(() -> current(warm)).hasMessageContaining("is gone");

            Files.move(folder.resolve("away"), main.folder().resolve(".git"));
            assertThat(inAllFormats(current(warm))).isEqualTo(before);
        }
    }
}
