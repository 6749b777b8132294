package dev.mergescope.internal.embedded;

import dev.mergescope.internal.database.BackgroundTask;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** Neo4j retries for ever when it cannot write a page as it closes a file. Its log has the data, so we may stop waiting. */
final class DiskWatch {
    private static final int PROBE_BYTES = 1 << 16;
    private static final int FAILED_PROBES = 2;

    private DiskWatch() {}

    /** Runs the work on a thread of its own, and leaves it behind with an exception if the folder takes no more data. */
    static <T> T whileWritable(Path folder, Duration interval, Supplier<T> work) {
        BackgroundTask<T> task = new BackgroundTask<>(work);
        int failures = 0;
        while (!task.endsWithin(interval)) {
            Optional<IOException> failure = probe(folder);
            failures = failure.isPresent() ? failures + 1 : 0;
            if (failures == FAILED_PROBES) {
                throw new UncheckedIOException(failure.orElseThrow());
            }
        }
        return task.result();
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
