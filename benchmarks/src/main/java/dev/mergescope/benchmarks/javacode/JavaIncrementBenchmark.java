package dev.mergescope.benchmarks.javacode;

import dev.mergescope.History;
import dev.mergescope.ModelStore;
import dev.mergescope.benchmarks.Processes;
import dev.mergescope.benchmarks.RunningStore;
import dev.mergescope.benchmarks.Stopwatch;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.internal.git.GitSource;
import dev.mergescope.internal.git.ReadOptions;
import dev.mergescope.internal.java.JavaKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "java-increment",
        description = "Importing one more commit of a Java repository, against the first import.")
public final class JavaIncrementBenchmark implements Callable<Integer> {
    private static final int INCREMENTS = 9;
    private static final int PROCESSES = 5;

    @Parameters(arity = "0..1", description = "A repository (default: 1,000 generated commits of 100,000 lines).")
    @Nullable
    Path given;

    @Override
    public Integer call() throws IOException {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            Path source = given == null ? folder.path().resolve("generated.git") : given;
            if (given == null) {
                GeneratedProject.withCommits(source, 1000);
            }
            measureProcesses(
                    new GrowingRepository(source, folder.path().resolve("cold.git"), PROCESSES), folder.path());
            measure(new GrowingRepository(source, folder.path().resolve("warm.git"), 2 * INCREMENTS));
        }
        return 0;
    }

    private static void measureProcesses(GrowingRepository repository, Path scratch) throws IOException {
        Processes processes = new Processes(scratch);
        String store = "--store=" + scratch.resolve("store");
        String[] command = {"import", repository.folder().toString(), "--model=java", store};
        double first = processes.mergescope(command);
        double[] beyondStartUp = new double[PROCESSES];
        for (int run = 0; run < PROCESSES; run++) {
            repository.grow(1);
            beyondStartUp[run] = processes.mergescope(command) - processes.mergescope("status", store);
        }
        Stopwatch.printRatio(
                "One more commit, its process less that of status / first import",
                Stopwatch.median(beyondStartUp),
                first);
    }

    private static void measure(GrowingRepository repository) throws IOException {
        long start = System.nanoTime();
        try (RunningStore store = new RunningStore(Combiner.combine(historyOf(repository)))) {
            double first = (System.nanoTime() - start) / 1e9;
            double[] seconds = new double[2 * INCREMENTS];
            for (int round = 0; round < seconds.length; round++) {
                repository.grow(1);
                seconds[round] = Stopwatch.once(() -> Stopwatch.requireEqual(
                        ModelStore.on(store.driver())
                                .importHistory(historyOf(repository))
                                .newVersions(),
                        1,
                        "the number of new versions"));
            }
            double[] warm = Arrays.copyOfRange(seconds, INCREMENTS, seconds.length);
            Stopwatch.printRatio("One more commit, warm, the median / first import", Stopwatch.median(warm), first);
            Stopwatch.printRatio(
                    "The slowest of them / first import",
                    Arrays.stream(warm).max().orElseThrow(),
                    first);
        }
    }

    /** Each import starts with a kind of its own, and so knows nothing of the files that the one before it read. */
    private static History historyOf(GrowingRepository repository) {
        return sink -> {
            try (GitSource source = GitSource.open(
                    repository.folder(), List.of(new JavaKind(List.of())), ReadOptions.EVERYTHING, warning -> {})) {
                source.wholeHistory().writeTo(sink);
            }
        };
    }
}
