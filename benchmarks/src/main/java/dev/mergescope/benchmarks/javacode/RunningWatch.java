package dev.mergescope.benchmarks.javacode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mergescope.benchmarks.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A watch in a process of its own, seen through the file that it keeps. */
final class RunningWatch implements AutoCloseable {
    private static final Pattern BRANCH =
            Pattern.compile("\"kind\": ?\"branch\", ?\"name\": ?\"([^\"]+)\".*\"status\": ?\"(\\w+)\"");
    private static final double MEBIBYTE = 1 << 20;

    private final Path store;
    private final Path output;
    private final Path log;
    private final Process process;

    RunningWatch(Processes processes, Path repository) throws IOException, InterruptedException {
        store = processes.scratch().resolve("store");
        output = processes.scratch().resolve("watched.jsonl");
        log = processes.scratch().resolve("watch.log");
        process = processes.start(
                log,
                "watch",
                repository.toString(),
                "--store=" + store,
                "--http-port=0",
                "--bolt-port=0",
                "--format=jsonl",
                "--output=" + output);
        await(log, text -> text.contains("Watching "));
    }

    String forecast() throws IOException {
        return Files.readString(output);
    }

    static List<String> branches(String forecast, Predicate<String> status) {
        return BRANCH.matcher(forecast)
                .results()
                .filter(line -> status.test(line.group(2)))
                .map(line -> line.group(1))
                .toList();
    }

    /** The seconds until the forecast meets the condition. */
    double await(Predicate<String> condition) throws IOException, InterruptedException {
        return await(output, condition);
    }

    private double await(Path file, Predicate<String> condition) throws IOException, InterruptedException {
        long start = System.nanoTime();
        while (!condition.test(Files.readString(file))) {
            if (!process.isAlive()) {
                throw new IllegalStateException("the watch has stopped: " + Files.readString(log));
            }
            Thread.sleep(10);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    double processorSeconds() {
        return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    /** What is left after a full collection. */
    double heapMebibytes() throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process histogram = new ProcessBuilder(jcmd, String.valueOf(process.pid()), "GC.class_histogram").start();
        String text = new String(histogram.getInputStream().readAllBytes(), UTF_8).strip();
        return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1)) / MEBIBYTE;
    }

    double storeMebibytes() throws IOException {
        try (Stream<Path> files = Files.walk(store)) {
            return files.mapToLong(file -> file.toFile().length()).sum() / MEBIBYTE;
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
