package dev.mergescope.benchmarks;

import static java.util.Objects.requireNonNull;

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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "scale",
        description =
                "Each analysis on a generated history and on one ten times its size with as many merges. Needs JAVA_OPTS=-Xmx8g.")
final class ScaleBenchmark implements Callable<Integer> {
    private static final int RUNS = 5;

    @Option(names = "--factor", description = "How much larger the second history is (default: 10).")
    int factor = 10;

    @Override
    public Integer call() throws IOException {
        Map<String, Double> small = measure(1);
        measure(factor)
                .forEach((what, seconds) ->
                        Stopwatch.printRatio(what + ": large / small", seconds, requireNonNull(small.get(what))));
        return 0;
    }

    private static Map<String, Double> measure(int size) throws IOException {
        Map<String, Double> seconds = new LinkedHashMap<>();
        try (TemporaryFolder folder = new TemporaryFolder()) {
            Path file = folder.path().resolve("generated.jsonl.gz");
            LargeHistory.write(file, 1, size * Workload.VERSIONS, Workload.SIDE_BRANCHES, 0);
            long start = System.nanoTime();
            try (RunningStore store = new RunningStore(Combiner.combine(HistoryFile.read(file)))) {
                seconds.put("First import", (System.nanoTime() - start) / 1e9);
                MultiVersionModel model = store.open();
                System.out.printf(
                        Locale.ROOT,
                        "%,d versions, %,d elements, %,d merges%n",
                        model.versions().size(),
                        StoreState.readCatalog(store).elementCount(),
                        model.check(Scope.all()).merges().size());
                seconds.put("Opening the model", Stopwatch.warm(RUNS, store::open));
                seconds.put(
                        "Violations",
                        time(model, check -> Workload.PAPER_RULES.stream().flatMap(check::violations)));
                seconds.put("Conflicts", time(model, Check::conflicts));
                seconds.put(
                        "Merge violations",
                        time(model, check -> Workload.PAPER_RULES.stream().flatMap(check::mergeViolations)));
            }
        }
        return seconds;
    }

    private static double time(MultiVersionModel model, Function<Check, Stream<? extends Finding>> analysis) {
        List<Finding> findings = new ArrayList<>();
        return Stopwatch.warm(RUNS, () -> {
            findings.clear();
            analysis.apply(model.check(Scope.all())).forEach(findings::add);
        });
    }
}
