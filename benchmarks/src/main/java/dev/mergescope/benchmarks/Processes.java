package dev.mergescope.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Runs and times whole processes, which must succeed. */
public record Processes(Path scratch, Map<String, String> environment) {
    public Processes(Path scratch) {
        this(scratch, Map.of());
    }

    /** The argument that gives a JVM the options of the product's. */
    public static String jvmOptions() {
        return "@" + root().resolve("cli/src/package/lib/jvm.options");
    }

    private static Path root() {
        return Path.of(System.getProperty("mergescope.root", "."));
    }

    /** The launcher, as a user runs it. Its output is in {@link #log}. */
    public double mergescope(String... arguments) {
        return time(Stream.concat(Stream.of(root().resolve("mergescope").toString()), Stream.of(arguments))
                .toList());
    }

    /** A main class on the product's class path, with the launcher's options, and with or without its class archive. */
    double java(boolean withArchive, List<String> mainAndArguments) {
        try {
            Path built = root().resolve("cli/target/launcher");
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString()));
            command.addAll(Files.readAllLines(built.resolve("options")));
            if (withArchive) {
                command.add("-XX:SharedArchiveFile=" + built.resolve("classes.jsa"));
            }
            command.addAll(List.of(
                    "-cp",
                    Files.readString(built.resolve("class-path")).strip()
                            + File.pathSeparator
                            + root().resolve("benchmarks/target/classes")));
            command.addAll(mainAndArguments);
            return time(command);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The launcher, left running. Its output goes to the file. */
    public Process start(Path output, String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(root().resolve("mergescope").toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.command().addAll(List.of(arguments));
        builder.environment().putAll(environment);
        return builder.start();
    }

    public Path log() {
        return scratch.resolve("process.log");
    }

    private double time(List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log().toFile());
        builder.environment().putAll(Map.of("NEO4J_HOME", scratch.toString(), "NEO4J_CONF", scratch.toString()));
        // Each run has an empty cache, unless it names one.
        builder.environment()
                .put(
                        "XDG_CACHE_HOME",
                        scratch.resolve(UUID.randomUUID().toString())
                                .toAbsolutePath()
                                .toString());
        builder.environment().putAll(environment);
        return Stopwatch.once(() -> {
            try {
                if (builder.start().onExit().join().exitValue() != 0) {
                    throw new IllegalStateException("a process failed: " + Files.readString(log()));
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }
}
