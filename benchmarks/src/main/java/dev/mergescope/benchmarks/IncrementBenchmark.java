package dev.mergescope.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "increment",
        description = "Importing a history file that has grown by one version, against the first import.")
final class IncrementBenchmark implements Callable<Integer> {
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
        int stored = lines.size() - files.size() * Increments.ROUNDS;
        write(lines.subList(0, stored), files.get(0));
        long start = System.nanoTime();
        try (RunningStore store = new RunningStore(Combiner.combine(HistoryFile.read(files.get(0))))) {
            double first = (System.nanoTime() - start) / 1e9 - startUp;
            double[][] seconds = new double[files.size()][Increments.ROUNDS];
            for (int round = 0; round < Increments.ROUNDS; round++) {
                for (int kind = 0; kind < files.size(); kind++) {
                    Path file = files.get(kind);
                    write(lines.subList(0, ++stored), file);
                    seconds[kind][round] = Increments.importOneMore(store, HistoryFile.read(file));
                }
            }
            String median = ", warm / first import";
            Stopwatch.printRatio(
                    "One more version, gzipped" + median, Stopwatch.median(Increments.warm(seconds[0])), first);
            Stopwatch.printRatio(
                    "One more version, plain" + median, Stopwatch.median(Increments.warm(seconds[1])), first);
        }
    }

    private static void measureProcesses(List<String> lines, Path scratch) throws IOException {
        Path file = scratch.resolve("grown.jsonl.gz");
        AtomicInteger written = new AtomicInteger(lines.size() - Increments.PROCESSES);
        Increments.Growth nextLine = () -> write(lines.subList(0, written.getAndIncrement()), file);
        nextLine.grow();
        Increments.measureProcesses("version", scratch, nextLine, file.toString());
    }

    private static void write(List<String> lines, Path file) throws IOException {
        try (OutputStream bytes = Files.newOutputStream(file);
                PrintWriter out = new PrintWriter(new OutputStreamWriter(
                        file.toString().endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes, UTF_8))) {
            lines.forEach(out::println);
        }
    }
}
