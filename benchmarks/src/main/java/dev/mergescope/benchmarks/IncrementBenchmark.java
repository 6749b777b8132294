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
            measure(
                    lines,
                    folder.path().resolve("grown.jsonl" + (source.toString().endsWith(".gz") ? ".gz" : "")),
                    folder.path());
        }
        return 0;
    }

    private static void measure(List<String> lines, Path file, Path scratch) throws IOException {
        // So that neither side pays for loading Neo4j's classes.
        EmbeddedNeo4j.start(scratch.resolve("warm-up")).close();
        double startUp = Stopwatch.once(
                () -> EmbeddedNeo4j.start(scratch.resolve("empty")).close());
        write(lines.subList(0, lines.size() - INCREMENTS), file);
        long start = System.nanoTime();
        try (RunningStore store = new RunningStore(Combiner.combine(HistoryFile.read(file)))) {
            double first = (System.nanoTime() - start) / 1e9 - startUp;
            double[] increments = new double[INCREMENTS];
            for (int i = 0; i < INCREMENTS; i++) {
                write(lines.subList(0, lines.size() - INCREMENTS + i + 1), file);
                increments[i] = Stopwatch.once(() -> Stopwatch.requireEqual(
                        ModelStore.on(store.driver())
                                .importHistory(HistoryFile.read(file))
                                .newVersions(),
                        1,
                        "the number of new versions"));
            }
            Stopwatch.printRatio(
                    "One more version, median of " + INCREMENTS + " / first import",
                    Stopwatch.median(increments),
                    first);
            Stopwatch.printRatio("One more version, first in its process / first import", increments[0], first);
        }
    }

    private static void write(List<String> lines, Path file) throws IOException {
        try (OutputStream bytes = Files.newOutputStream(file);
                PrintWriter out = new PrintWriter(new OutputStreamWriter(
                        file.toString().endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes, UTF_8))) {
            lines.forEach(out::println);
        }
    }
}
