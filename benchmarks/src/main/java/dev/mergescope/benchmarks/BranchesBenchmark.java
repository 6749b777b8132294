package dev.mergescope.benchmarks;

import dev.mergescope.Analysis;
import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.Version;
import dev.mergescope.history.HistoryFile;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.internal.report.CommitLookup;
import dev.mergescope.internal.report.Format;
import dev.mergescope.internal.report.Report;
import dev.mergescope.result.CheckResult;
import dev.mergescope.testdata.LargeHistory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "branches",
        description =
                "A check of many open branches, written as JSON Lines, against one of half and of a quarter as many.")
final class BranchesBenchmark implements Callable<Integer> {
    private static final int RUNS = 3;

    @Option(names = "--branches", description = "How many (default: 1000).")
    int branches = 1000;

    @Override
    public Integer call() throws IOException {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            Path file = folder.path().resolve("generated.jsonl.gz");
            LargeHistory.write(file, 1, Workload.VERSIONS, 0, branches);
            try (RunningStore store = new RunningStore(Combiner.combine(HistoryFile.read(file)))) {
                MultiVersionModel model = store.open();
                double all = time(model, branches);
                for (int fewer : List.of(branches / 2, branches / 4)) {
                    Stopwatch.printRatio(
                            String.format(
                                    Locale.ROOT,
                                    "%,d pairs / %,d pairs (%.1f times as many)",
                                    pairs(branches),
                                    pairs(fewer),
                                    (double) pairs(branches) / pairs(fewer)),
                            all,
                            time(model, fewer));
                }
                System.out.println("in a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB");
            }
        }
        return 0;
    }

    private static long pairs(long count) {
        return count * (count - 1) / 2;
    }

    private static double time(MultiVersionModel model, int count) {
        Map<String, Version> byName =
                model.versions().stream().collect(Collectors.toMap(Version::name, version -> version));
        Scope scope = Scope.of(model.check(Scope.tips()).versions().stream()
                .limit(count)
                .map(Version::name)
                .toList());
        return Stopwatch.warm(RUNS, () -> {
            Check check = model.check(scope);
            Stopwatch.requireEqual((long) check.merges().size(), pairs(count), "the number of pairs");
            var context = new CheckResult.Context(
                    byName, Map.of(), EnumSet.allOf(Analysis.class), List.of(), check::describe);
            List<Finding> findings = RunningStore.checkAll(check, Workload.PAPER_RULES);
            Report report = Report.of(
                    new CheckResult(findings, List.of(), check.versions(), check.merges(), context), CommitLookup.NONE);
            try {
                Format.JSONL.write(report, Writer.nullWriter(), false);
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
        });
    }
}
