package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A real process on the tests' class path, with a folder of its own for output and temporary files. */
record Child(Process process, Path folder) implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** How to start one. The prefix is a command that runs the rest. */
    record Setup(List<String> prefix, List<String> jvmOptions, Map<String, String> environment, Class<?> main) {
        static final Setup PLAIN = new Setup(List.of(), List.of(), Map.of(), Main.class);

        Setup under(String... command) {
            return new Setup(List.of(command), jvmOptions, environment, main);
        }

        Setup with(String... options) {
            return new Setup(prefix, List.of(options), environment, main);
        }

        Child start(Path parent, String... arguments) throws IOException {
            Path folder = Files.createTempDirectory(parent, "process");
            List<String> command = new ArrayList<>(prefix);
            command.addAll(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC",
                    "-XX:-UsePerfData",
                    "-XX:MetaspaceSize=256m",
                    "-XX:+UnlockDiagnosticVMOptions",
                    "-XX:-BytecodeVerificationRemote",
                    "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp"))));
            command.addAll(jvmOptions);
            command.add(main.getName());
            command.addAll(List.of(arguments));
            ProcessBuilder builder = new ProcessBuilder(command)
                    .redirectOutput(folder.resolve("out").toFile())
                    .redirectError(folder.resolve("err").toFile());
            builder.environment()
                    .keySet()
                    .removeIf(name -> name.startsWith("NEO4J_")
                            || name.endsWith("JAVA_OPTIONS")
                            || name.equals("JAVA_TOOL_OPTIONS"));
            builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
            builder.environment().putAll(environment);
            return new Child(builder.start(), folder);
        }
    }

    /** The limit only keeps a broken test from hanging. */
    void awaitWhileAlive(Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            assertThat(process.isAlive() && System.nanoTime() - start < PATIENCE.toNanos())
                    .as("still running: %s", text("err"))
                    .isTrue();
            Thread.sleep(10);
        }
    }

    Run finish() throws Exception {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("the process ends")
                .isTrue();
        return new Run(process.exitValue(), text("out"), text("err"));
    }

    String text(String stream) throws IOException {
        return Files.readString(folder.resolve(stream));
    }

    Path temporaryFiles() {
        return folder.resolve("tmp");
    }

    /** As kill -9 does. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
