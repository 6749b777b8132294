package dev.mergescope.internal.database;

import dev.mergescope.MergescopeException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Work with Neo4j on a thread of its own, which does not keep the process alive. */
public final class BackgroundTask<T> {
    private final FutureTask<T> task;
    private final Thread thread;

    /** Starts the work. */
    public BackgroundTask(Supplier<T> work) {
        task = new FutureTask<>(work::get);
        thread = new Thread(task, "mergescope-background");
        thread.setDaemon(true);
        thread.start();
    }

    public boolean endsWithin(Duration limit) {
        try {
            TimeUnit.MILLISECONDS.timedJoin(thread, limit.toMillis());
            return task.isDone();
        } catch (InterruptedException interrupted) {
            throw gaveUp(interrupted);
        }
    }

    /** Waits for the work, and throws what it threw. */
    public T result() {
        try {
            return task.get();
        } catch (InterruptedException interrupted) {
            throw gaveUp(interrupted);
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        }
    }

    /** Waits for the work, and tells whether it has a result. */
    public boolean succeeds() {
        try {
            task.get();
            return true;
        } catch (InterruptedException interrupted) {
            throw gaveUp(interrupted);
        } catch (ExecutionException failure) {
            return false;
        }
    }

    private static MergescopeException gaveUp(InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        return new MergescopeException("interrupted while waiting for Neo4j; run the command again", interrupted);
    }
}
