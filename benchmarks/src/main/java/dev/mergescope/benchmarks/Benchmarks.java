package dev.mergescope.benchmarks;

import dev.mergescope.benchmarks.javacode.GrowthBenchmark;
import dev.mergescope.benchmarks.javacode.JavaHistoryBenchmark;
import dev.mergescope.benchmarks.javacode.JavaIncrementBenchmark;
import dev.mergescope.benchmarks.javacode.JavaPairsBenchmark;
import dev.mergescope.benchmarks.javacode.RepositoryBenchmark;
import dev.mergescope.benchmarks.javacode.WatchBenchmark;
import dev.mergescope.benchmarks.models.ConflictsBenchmark;
import dev.mergescope.benchmarks.models.ModelsBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "benchmarks/run",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        description = "Measures mergescope against baselines. Run one at a time, on an idle machine.",
        subcommands = {
            AnalysesBenchmark.class,
            AskingBenchmark.class,
            ProcessBenchmark.class,
            StartBenchmark.class,
            IncrementBenchmark.class,
            ScaleBenchmark.class,
            BranchesBenchmark.class,
            ModelsBenchmark.class,
            ConflictsBenchmark.class,
            RepositoryBenchmark.class,
            GrowthBenchmark.class,
            WatchBenchmark.class,
            JavaPairsBenchmark.class,
            JavaHistoryBenchmark.class,
            JavaIncrementBenchmark.class,
        })
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks()).execute(args));
    }
}
