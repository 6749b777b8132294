package dev.mergescope.internal.embedded;

import dev.mergescope.MergescopeException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** Neo4j retries for ever when it cannot write a page as it closes a file. Its log has the data, so we may stop waiting. */
final class DiskWatch {
    private static final int PROBE_BYTES = 1 << 16;
    private static final int FAILED_PROBES = 2;

    private DiskWatch() {}

    /** Runs the work on a thread of its own, and leaves it behind with an exception if the folder takes no more data. */
    static <T> T whileWritable(Path folder, Duration interval, Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread thread = new Thread(task, "neo4j-lifecycle");
        thread.start();
        int failures = 0;
        while (true) {
            try {
                return task.get(interval.toMillis(), TimeUnit.MILLISECONDS);
            } catch (TimeoutException slow) {
                Optional<IOException> failure = probe(folder);
                failures = failure.isPresent() ? failures + 1 : 0;
                if (failures == FAILED_PROBES) {
                    throw new UncheckedIOException(failure.orElseThrow());
                }
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new MergescopeException(
                        "interrupted while waiting for Neo4j; run the command again", interrupted);
            } catch (ExecutionException failure) {
                if (failure.getCause() instanceof Error error) {
                    throw error;
                }
                throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
            }
        }
    }

    private static Optional<IOException> probe(Path folder) {
        try {
            try (OutputStream out = Files.newOutputStream(
                    folder.resolve("probe"), StandardOpenOption.CREATE, StandardOpenOption.DELETE_ON_CLOSE)) {
                out.write(new byte[PROBE_BYTES]);
            }
            return Optional.empty();
        } catch (NoSuchFileException notMadeYet) {
            return Optional.empty();
        } catch (IOException failure) {
            return Optional.of(failure);
        }
    }
}
