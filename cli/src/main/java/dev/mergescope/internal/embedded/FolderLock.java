package dev.mergescope.internal.embedded;

import dev.mergescope.MergescopeException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;

/** Keeps other processes out of a store's folder. The system frees it when its holder dies. */
public final class FolderLock implements AutoCloseable {
    static final String FILE = "mergescope.lock";

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration POLL = Duration.ofMillis(100);

    private final FileChannel channel;

    private FolderLock(FileChannel channel) {
        this.channel = channel;
    }

    /** Waits a while for the holder, and first runs {@code beforeWaiting}, which may throw to give up. */
    public static FolderLock acquire(Path folder, Runnable beforeWaiting) {
        long start = System.nanoTime();
        Optional<FolderLock> lock = tryAcquire(folder);
        if (lock.isEmpty()) {
            beforeWaiting.run();
        }
        while (lock.isEmpty() && System.nanoTime() - start < PATIENCE.toNanos()) {
            java.util.concurrent.locks.LockSupport.parkNanos(POLL.toNanos());
            lock = tryAcquire(folder);
        }
        return lock.orElseThrow(() -> new MergescopeException(
                "another mergescope still holds the store " + folder + "; run the command again when it has finished"));
    }

    static Optional<FolderLock> tryAcquire(Path folder) {
        try {
            FileChannel channel =
                    FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (isLocked(channel)) {
                return Optional.of(new FolderLock(channel));
            }
            channel.close();
            return Optional.empty();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static boolean isLocked(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
