package dev.mergescope.benchmarks;

import dev.mergescope.history.HistoryFile;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.embedded.EmbeddedNeo4j;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.rules.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "process",
        description =
                "Whole processes: a first import against Neo4j's bulk importer, and check against an empty Neo4j.")
final class ProcessBenchmark implements Callable<Integer> {
    @Mixin
    Workload workload;

    @Option(names = "--runs", description = "Of each process; the median counts (default: 3).")
    int runs = 3;

    @Override
    public Integer call() throws IOException {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            Path scratch = folder.path();
            Processes processes = new Processes(scratch);
            String history = workload.history(scratch).toString();
            List<String> csvImport = CsvImport.prepare(Combiner.combine(HistoryFile.read(Path.of(history))), scratch);
            double bulk = median(run -> processes.java(true, csvImport));
            double first = median(run -> processes.mergescope(
                    "import", history, "--store", scratch.resolve("store" + run).toString()));
            Stopwatch.printRatio("First import / Neo4j's bulk importer on the same graph", first, bulk);

            Path rules = Files.writeString(
                    scratch.resolve("rules.cypher"),
                    workload.rules().stream().map(Rule::text).collect(Collectors.joining("\n")));
            Function<String, Double> check = versions -> median(run -> processes.mergescope(
                    "check",
                    "--store",
                    scratch.resolve("store0").toString(),
                    "--rules",
                    rules.toString(),
                    "--versions",
                    versions,
                    "--format",
                    "summary",
                    "--fail-on",
                    "never"));
            double tips = check.apply("tips");
            double all = check.apply("all");
            Stopwatch.printRatio("check --versions all / --versions tips", all, tips);
            List<String> empty =
                    List.of(EmptyNeo4j.class.getName(), scratch.resolve("empty").toString());
            processes.java(true, empty);
            Stopwatch.printRatio(
                    "check --versions all / an empty Neo4j", all, median(run -> processes.java(false, empty)));
            Stopwatch.printRatio(
                    "check --versions all / an empty Neo4j with our class archive",
                    all,
                    median(run -> processes.java(true, empty)));
        }
        return 0;
    }

    private double median(java.util.function.IntToDoubleFunction run) {
        return Stopwatch.median(IntStream.range(0, runs).mapToDouble(run).toArray());
    }

    /** Starts and stops Neo4j on an existing store, with the product's settings. */
    public static final class EmptyNeo4j {
        private EmptyNeo4j() {}

        public static void main(String[] args) {
            EmbeddedNeo4j.start(Path.of(args[0])).close();
            System.exit(0);
        }
    }
}
