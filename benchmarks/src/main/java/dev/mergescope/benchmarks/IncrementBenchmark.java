package dev.mergescope.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mergescope.ModelStore;
import dev.mergescope.history.HistoryFile;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.embedded.EmbeddedNeo4j;
import dev.mergescope.internal.embedded.TemporaryFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "increment",
        description = "Importing a history file that has grown by one version, against the first import.")
final class IncrementBenchmark implements Callable<Integer> {
    private static final int INCREMENTS = 9;
    private static final int PROCESSES = 5;

    @Mixin
    Workload workload;

    @Override
    public Integer call() throws IOException {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            Path source = workload.history(folder.path());
            List<String> lines;
            try (InputStream in = Files.newInputStream(source)) {
                lines = new String(
                                (source.toString().endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes(),
                                UTF_8)
                        .lines()
                        .toList();
            }
            measure(lines, folder.path());
            measureProcesses(lines, folder.path());
        }
        return 0;
    }

    private static void measure(List<String> lines, Path scratch) throws IOException {
        // So that neither side pays for loading Neo4j's classes.
        EmbeddedNeo4j.start(scratch.resolve("warm-up")).close();
        double startUp = Stopwatch.once(
                () -> EmbeddedNeo4j.start(scratch.resolve("empty")).close());
        List<Path> files = List.of(scratch.resolve("grown.jsonl.gz"), scratch.resolve("grown.jsonl"));
        int stored = lines.size() - files.size() * 2 * INCREMENTS;
        write(lines.subList(0, stored), files.get(0));
        long start = System.nanoTime();
        try (RunningStore store = new RunningStore(Combiner.combine(HistoryFile.read(files.get(0))))) {
            double first = (System.nanoTime() - start) / 1e9 - startUp;
            double[][] seconds = new double[files.size()][2 * INCREMENTS];
            for (int round = 0; round < 2 * INCREMENTS; round++) {
                for (int kind = 0; kind < files.size(); kind++) {
                    Path file = files.get(kind);
                    write(lines.subList(0, ++stored), file);
                    seconds[kind][round] = Stopwatch.once(() -> Stopwatch.requireEqual(
                            ModelStore.on(store.driver())
                                    .importHistory(HistoryFile.read(file))
                                    .newVersions(),
                            1,
                            "the number of new versions"));
                }
            }
            String median = ", warm / first import";
            Stopwatch.printRatio("One more version, gzipped" + median, warm(seconds[0]), first);
            Stopwatch.printRatio("One more version, plain" + median, warm(seconds[1]), first);
        }
    }

    /** The start-up is what {@code status} takes. A new process still has to plan each query of the import. */
    private static void measureProcesses(List<String> lines, Path scratch) throws IOException {
        Processes processes = new Processes(scratch);
        Path file = scratch.resolve("grown.jsonl.gz");
        String store = "--store=" + scratch.resolve("store");
        write(lines.subList(0, lines.size() - PROCESSES), file);
        double first = processes.mergescope("import", file.toString(), store);
        double[] beyondStartUp = new double[PROCESSES];
        for (int run = 0; run < PROCESSES; run++) {
            write(lines.subList(0, lines.size() - PROCESSES + run + 1), file);
            beyondStartUp[run] =
                    processes.mergescope("import", file.toString(), store) - processes.mergescope("status", store);
        }
        Stopwatch.printRatio(
                "One more version, its process less that of status / first import",
                Stopwatch.median(beyondStartUp),
                first);
    }

    /** The median of the later half. */
    private static double warm(double[] seconds) {
        return Stopwatch.median(Arrays.copyOfRange(seconds, INCREMENTS, seconds.length));
    }

    private static void write(List<String> lines, Path file) throws IOException {
        try (OutputStream bytes = Files.newOutputStream(file);
                PrintWriter out = new PrintWriter(new OutputStreamWriter(
                        file.toString().endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes, UTF_8))) {
            lines.forEach(out::println);
        }
    }
}
