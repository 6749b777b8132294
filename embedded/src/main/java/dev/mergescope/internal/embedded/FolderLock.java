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
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Keeps other processes out of a store's folder. The system frees it when its holder dies. */
public final class FolderLock implements AutoCloseable {
    static final String FILE = "mergescope.lock";

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration POLL = Duration.ofMillis(100);

    private final FileChannel channel;

    private FolderLock(FileChannel channel) {
        this.channel = channel;
    }

    /** Waits a while for the holder, and first runs {@code beforeWaiting}. */
    public static FolderLock acquire(Path folder, Runnable beforeWaiting) {
        return acquireUnless(() -> false, folder, beforeWaiting).orElseThrow();
    }

    /** Like {@link #acquire}, but gives up, with nothing, as soon as the holder turns out to be staying. */
    public static Optional<FolderLock> acquireUnless(BooleanSupplier holderStays, Path folder, Runnable beforeWaiting) {
        long start = System.nanoTime();
        Optional<FolderLock> lock = tryAcquire(folder);
        for (boolean first = true; lock.isEmpty() && !holderStays.getAsBoolean(); first = false) {
            if (first) {
                beforeWaiting.run();
            } else if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new MergescopeException("another mergescope still holds the store " + folder
                        + "; run the command again when it has finished");
            }
            LockSupport.parkNanos(POLL.toNanos());
            lock = tryAcquire(folder);
        }
        return lock;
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
