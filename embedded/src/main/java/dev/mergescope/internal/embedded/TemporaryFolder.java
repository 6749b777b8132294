package dev.mergescope.internal.embedded;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.apache.commons.io.FileUtils;

/** A folder that goes when it is closed or the process ends. One that a killed process left goes with the next one made. */
public final class TemporaryFolder implements AutoCloseable {
    private static final String PREFIX = "mergescope-store-";
    /** A younger folder may be just about to be locked. */
    private static final Duration ABANDONED_AFTER = Duration.ofSeconds(10);

    private static final int DELETE_ATTEMPTS = 50;
    private static final long RETRY_NANOS = 100_000_000;

    private final Path path;
    private final FolderLock lock;
    private final Thread atExit = new Thread(this::deleteAtExit);
    private volatile Runnable awaitWriter = () -> {};

    public TemporaryFolder() {
        try {
            path = Files.createTempDirectory(PREFIX);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        // Loads the classes that deleting needs, for which there may be no memory at exit.
        FileUtils.deleteQuietly(path.resolve("absent").toFile());
        Runtime.getRuntime().addShutdownHook(atExit);
        lock = FolderLock.acquire(path, () -> {});
        removeAbandoned(path);
    }

    public Path path() {
        return path;
    }

    private static void removeAbandoned(Path own) {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(requireNonNull(own.getParent()), PREFIX + "*")) {
            for (Path folder : folders) {
                if (!folder.equals(own) && isAbandoned(folder, own)) {
                    FolderLock.tryAcquire(folder).ifPresent(free -> {
                        free.close();
                        FileUtils.deleteQuietly(folder.toFile());
                    });
                }
            }
        } catch (IOException | UncheckedIOException beyondReach) {
            // Tidying up after others must not fail this run.
        }
    }

    private static boolean isAbandoned(Path folder, Path own) throws IOException {
        return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                && Files.getOwner(folder).equals(Files.getOwner(own))
                && Files.exists(folder.resolve(FolderLock.FILE))
                && Files.getLastModifiedTime(folder)
                        .toInstant()
                        .isBefore(Instant.now().minus(ABANDONED_AFTER));
    }

    /** For a writer that would make the folder again while it is being removed at exit. The wait must be bounded. */
    void atExitFirst(Runnable wait) {
        awaitWriter = wait;
    }

    private void deleteAtExit() {
        try {
            awaitWriter.run();
        } finally {
            delete();
        }
    }

    /** At exit Neo4j may still be making files or filling the heap, so one pass need not be enough. */
    private void delete() {
        for (int attempt = 0; attempt < DELETE_ATTEMPTS; attempt++) {
            try {
                if (!Files.exists(path)) {
                    return;
                }
                FileUtils.deleteQuietly(path.toFile());
            } catch (OutOfMemoryError heapIsFull) {
                java.util.concurrent.locks.LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    @Override
    public void close() {
        lock.close();
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(atExit);
        } catch (IllegalStateException exiting) {
            // The hook is running, and does the same.
        }
    }
}
