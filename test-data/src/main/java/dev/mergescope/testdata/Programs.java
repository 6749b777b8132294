package dev.mergescope.testdata;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Runs the programs to whose verdicts the tests hold ours. */
public final class Programs {
    private static final int NOT_FOUND = 127;

    private Programs() {}

    /** What the command prints in the folder if it fails there, or nothing. A missing program is no verdict. */
    public static Optional<String> complaint(Path folder, List<String> command, Map<String, String> environment)
            throws IOException, InterruptedException {
        Path log = Files.createTempFile("said", ".txt");
        ProcessBuilder program = new ProcessBuilder(command)
                .directory(Files.createDirectories(folder).toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        program.environment().putAll(environment);
        Process process = program.start();
        try {
            if (!process.waitFor(5, TimeUnit.MINUTES) || process.exitValue() == NOT_FOUND) {
                throw new IllegalStateException(command + " gave no verdict: " + Files.readString(log));
            }
            return process.exitValue() == 0 ? Optional.empty() : Optional.of(Files.readString(log));
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }
}
