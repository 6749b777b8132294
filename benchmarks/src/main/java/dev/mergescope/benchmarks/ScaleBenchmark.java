package dev.mergescope.benchmarks;

import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.history.HistoryFile;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.internal.store.StoreState;
import dev.mergescope.testdata.LargeHistory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "scale",
        description =
                "Each analysis on a generated history and on one ten times its size with as many merges. Needs JAVA_OPTS=-Xmx8g.")
final class ScaleBenchmark implements Callable<Integer> {
    private static final int RUNS = 15;
    private static final int WARM_UP_RUNS = 3;

    @Option(names = "--factor", description = "How much larger the second history is (default: 10).")
    int factor = 10;

    @Override
    public Integer call() throws IOException {
        try (TemporaryFolder folder = new TemporaryFolder();
                RunningStore small = store(1, folder.path());
                RunningStore large = store(factor, folder.path())) {
            compare("Opening the model", small::open, large::open);
            List<MultiVersionModel> models = List.of(small.open(), large.open());
            compare("Violations", models, check -> Workload.PAPER_RULES.stream().flatMap(check::violations));
            compare("Conflicts", models, Check::conflicts);
            compare(
                    "Merge violations",
                    models,
                    check -> Workload.PAPER_RULES.stream().flatMap(check::mergeViolations));
        }
        return 0;
    }

    private static RunningStore store(int size, Path scratch) throws IOException {
        Path file = scratch.resolve(size + ".jsonl.gz");
        LargeHistory.write(file, 1, size * Workload.VERSIONS, Workload.SIDE_BRANCHES, 0);
        long start = System.nanoTime();
        RunningStore store = new RunningStore(Combiner.combine(HistoryFile.read(file)));
        double seconds = (System.nanoTime() - start) / 1e9;
        MultiVersionModel model = store.open();
        System.out.printf(
                Locale.ROOT,
                "%,d versions, %,d elements, %,d merges; first import %.1f s%n",
                model.versions().size(),
                StoreState.readCatalog(store).elementCount(),
                model.check(Scope.all()).merges().size(),
                seconds);
        return store;
    }

    private static void compare(
            String what, List<MultiVersionModel> models, Function<Check, Stream<? extends Finding>> analysis) {
        List<Finding> findings = new ArrayList<>();
        Consumer<MultiVersionModel> run = model -> {
            findings.clear();
            analysis.apply(model.check(Scope.all())).forEach(findings::add);
        };
        compare(what, () -> run.accept(models.get(0)), () -> run.accept(models.get(1)));
    }

    /** In turns, so that both sides meet the same compiled code and the same load on the machine. */
    private static void compare(String what, Runnable small, Runnable large) {
        double[] smallSeconds = new double[RUNS];
        double[] largeSeconds = new double[RUNS];
        for (int run = -WARM_UP_RUNS; run < RUNS; run++) {
            smallSeconds[Math.max(0, run)] = Stopwatch.once(small);
            largeSeconds[Math.max(0, run)] = Stopwatch.once(large);
        }
        Stopwatch.printRatio(what + ": large / small", Stopwatch.median(largeSeconds), Stopwatch.median(smallSeconds));
    }
}
