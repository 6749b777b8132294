package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.xmi.document.Reading;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads blobs on other threads before they are asked for. It knows every request beforehand, so it reads each blob once
 * and forgets it after its last use.
 */
final class BlobPrefetch implements AutoCloseable {
    /** How many items may be waiting for their first use. */
    private static final int LEAD = 100_000;

    private static final int MOST_THREADS = 4;

    private final Map<String, Slot> slots = new HashMap<>();
    private final List<@Nullable Slot> queue = new ArrayList<>();
    private final List<Thread> readers = new ArrayList<>();
    private int next;
    private long waitingItems;
    private boolean closed;

    private final class Slot {
        final FutureTask<Void> task;
        /** Cleared after the last use. A slot grows old while it waits, and even a dead one keeps young objects alive. */
        @Nullable
        Reading reading;

        int usesLeft;
        boolean used;

        Slot(String blob, Function<String, Reading> read) {
            task = new FutureTask<>(
                    () -> {
                        reading = read.apply(blob);
                        changeWaiting(reading.itemCount());
                    },
                    null);
        }
    }

    BlobPrefetch(List<String> requests, Function<String, Reading> read) {
        for (String blob : requests) {
            Slot slot = slots.computeIfAbsent(blob, key -> new Slot(blob, read));
            if (slot.usesLeft++ == 0) {
                queue.add(slot);
            }
        }
        int threads = Math.min(Math.min(Runtime.getRuntime().availableProcessors() - 1, MOST_THREADS), queue.size());
        for (int number = 0; number < threads; number++) {
            Thread reader = new Thread(this::work, "mergescope-model-reader");
            reader.setDaemon(true);
            readers.add(reader);
        }
        readers.forEach(Thread::start);
    }

    /** Call it once for each request, on one thread. While it waits, it helps. */
    Reading take(String blob) {
        Slot slot = Objects.requireNonNull(slots.get(blob));
        slot.task.run();
        for (Slot other; !slot.task.isDone() && (other = poll()) != null; ) {
            other.task.run();
        }
        Reading reading = result(slot);
        if (!slot.used) {
            slot.used = true;
            changeWaiting(-reading.itemCount());
        }
        if (--slot.usesLeft == 0) {
            slots.remove(blob);
            slot.reading = null;
        }
        return reading;
    }

    private static Reading result(Slot slot) {
        try {
            slot.task.get();
            return Objects.requireNonNull(slot.reading);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MergescopeException("Interrupted while reading model files. Run the command again.", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    private void work() {
        try {
            for (Slot slot = await(); slot != null; slot = await()) {
                slot.task.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized @Nullable Slot await() throws InterruptedException {
        while (!closed && waitingItems > LEAD) {
            wait();
        }
        return poll();
    }

    private synchronized @Nullable Slot poll() {
        return closed || next == queue.size() || waitingItems > LEAD ? null : queue.set(next++, null);
    }

    private synchronized void changeWaiting(int items) {
        boolean paused = waitingItems > LEAD;
        waitingItems += items;
        if (paused && waitingItems <= LEAD) {
            notifyAll();
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        try {
            for (Thread reader : readers) {
                reader.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
