package dev.mergescope.benchmarks.javacode;

import dev.mergescope.History;
import dev.mergescope.benchmarks.Increments;
import dev.mergescope.benchmarks.RunningStore;
import dev.mergescope.benchmarks.Stopwatch;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.embedded.TemporaryFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "java-increment",
        description = "Importing one more commit of a Java repository, against the first import.")
public final class JavaIncrementBenchmark implements Callable<Integer> {
    @Mixin
    JavaWorkload workload;

    @Override
    public Integer call() throws IOException {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            Path scratch = folder.path();
            Path source = workload.repository(scratch);
            GrowingRepository cold = new GrowingRepository(source, scratch.resolve("cold.git"), Increments.PROCESSES);
            Increments.measureProcesses(
                    "commit", scratch, () -> cold.grow(1), cold.folder().toString(), "--model=java");
            measure(new GrowingRepository(source, scratch.resolve("warm.git"), Increments.ROUNDS));
        }
        return 0;
    }

    private static void measure(GrowingRepository repository) throws IOException {
        History history = JavaWorkload.historyOf(repository.folder(), warning -> {});
        long start = System.nanoTime();
        try (RunningStore store = new RunningStore(Combiner.combine(history))) {
            double first = (System.nanoTime() - start) / 1e9;
            double[] seconds = new double[Increments.ROUNDS];
            for (int round = 0; round < seconds.length; round++) {
                repository.grow(1);
                seconds[round] = Increments.importOneMore(store, history);
            }
            double[] warm = Increments.warm(seconds);
            Stopwatch.printRatio("One more commit, warm, the median / first import", Stopwatch.median(warm), first);
            Stopwatch.printRatio(
                    "The slowest of them / first import",
                    Arrays.stream(warm).max().orElseThrow(),
                    first);
        }
    }
}
