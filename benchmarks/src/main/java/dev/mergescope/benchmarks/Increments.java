package dev.mergescope.benchmarks;

import dev.mergescope.History;
import dev.mergescope.ModelStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Times the imports of a source that grows by one version at a time. */
public final class Increments {
    public static final int ROUNDS = 18;
    public static final int PROCESSES = 5;

    /** Adds one version to the source. */
    @FunctionalInterface
    public interface Growth {
        void grow() throws IOException;
    }

    private Increments() {}

    public static double importOneMore(RunningStore store, History history) {
        return Stopwatch.once(() -> Stopwatch.requireEqual(
                ModelStore.on(store.driver()).importHistory(history).newVersions(), 1, "the number of new versions"));
    }

    /** The later half of the rounds. */
    public static double[] warm(double[] seconds) {
        return Arrays.copyOfRange(seconds, seconds.length / 2, seconds.length);
    }

    /** The start-up is what {@code status} takes. A new process still has to plan each query of the import. */
    public static void measureProcesses(String unit, Path scratch, Growth growth, String... source) throws IOException {
        Processes processes = new Processes(scratch);
        String store = "--store=" + scratch.resolve("store");
        String[] command =
                Stream.concat(Stream.of("import", store), Stream.of(source)).toArray(String[]::new);
        double first = processes.mergescope(command);
        double[] beyondStartUp = new double[PROCESSES];
        for (int run = 0; run < PROCESSES; run++) {
            growth.grow();
            beyondStartUp[run] = processes.mergescope(command) - processes.mergescope("status", store);
        }
        Stopwatch.printRatio(
                "One more " + unit + ", its process less that of status / first import",
                Stopwatch.median(beyondStartUp),
                first);
    }
}
