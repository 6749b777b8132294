package dev.mergescope.internal.watch;

import dev.mergescope.Progress;
import dev.mergescope.internal.forecast.ForecastScope;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps one forecast current, and answers questions about others meanwhile. */
public final class ForecastWatch implements AutoCloseable {
    private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    /** A look at everything, in case that an event was missed, is followed by a pause this many times as long. */
    private static final int IDLE_RATIO = 1000;

    /** Events that change nothing, as from a log that git ignores, slow the looks down after this many in a row. */
    private static final int MOST_IDLE_EVENTS = 5;

    private static final int BUSY_RATIO = 10;

    /** After so long without a change, nobody is likely to wait while the watch starts afresh. */
    private static final Duration QUIET = Duration.ofMinutes(10);

    private final WarmForecasts forecasts;
    private final Supplier<ForecastScope> scope;
    private final Listener listener;
    private final FolderEvents events;
    private final Duration quiet;

    /** Fair, so that a question gets its turn however fast the refs move. */
    private final ReentrantLock lock = new ReentrantLock(true);

    private Set<Path> newFolders = Set.of();
    private Duration lastIdleLook = Duration.ZERO;
    private int idleLooks;
    private long lastChange;
    private @Nullable WatchedForecast latest;

    /** Is told on the watching thread. */
    public interface Listener {
        /** The last forecast may no longer hold, and a new one is being made. */
        void updating();

        /** After each look at the repository, with the same object if nothing has changed. */
        void current(WatchedForecast forecast);

        /** There is no current forecast. The watch keeps trying. */
        void failed(RuntimeException failure);
    }

    /** The scope is asked for at each look, since an age such as {@code --since 30d} moves with the clock. */
    public ForecastWatch(WarmForecasts forecasts, Supplier<ForecastScope> scope, Listener listener, Progress progress) {
        this(forecasts, scope, listener, progress, QUIET);
    }

    ForecastWatch(
            WarmForecasts forecasts,
            Supplier<ForecastScope> scope,
            Listener listener,
            Progress progress,
            Duration quiet) {
        this.quiet = quiet;
        this.forecasts = forecasts;
        this.scope = scope;
        this.listener = listener;
        this.events = new FolderEvents(progress);
    }

    /** The top of the work tree, or the bare repository. */
    public Path folder() {
        return forecasts.folder();
    }

    /** Makes the first forecast. If that fails, so does this. */
    public void start() {
        look(Optional.empty());
    }

    /** Ends only when the thread is interrupted. The chore is run now and then. */
    public void run(Runnable chore) throws InterruptedException {
        long nextFullLook = System.nanoTime() + SHORTEST_PAUSE.toNanos();
        while (!Thread.interrupted()) {
            Set<Path> changed = newFolders.isEmpty()
                    ? events.await(Duration.ofNanos(nextFullLook - System.nanoTime()))
                    : newFolders;
            boolean full = System.nanoTime() - nextFullLook >= 0;
            long start = System.nanoTime();
            Duration pause;
            try {
                look(full ? Optional.empty() : Optional.of(changed));
                pause = lastIdleLook.multipliedBy(IDLE_RATIO);
            } catch (RuntimeException failure) {
                newFolders = Set.of();
                listener.failed(failure);
                pause = Duration.ofNanos(System.nanoTime() - start).multipliedBy(BUSY_RATIO);
                nextFullLook = System.nanoTime() + bounded(pause).toNanos();
            }
            if (full) {
                nextFullLook = System.nanoTime() + bounded(pause).toNanos();
                idleLooks = 0;
                chore.run();
            } else if (idleLooks > MOST_IDLE_EVENTS) {
                TimeUnit.NANOSECONDS.sleep(Math.min(SHORTEST_PAUSE.toNanos(), lastIdleLook.toNanos() * BUSY_RATIO));
            }
        }
        throw new InterruptedException();
    }

    private static Duration bounded(Duration pause) {
        return Collections.max(List.of(SHORTEST_PAUSE, Collections.min(List.of(LONGEST_PAUSE, pause))));
    }

    private void look(Optional<Set<Path>> changed) {
        lock.lock();
        try {
            long start = System.nanoTime();
            WatchedForecast current = forecasts.current(scope.get(), changed, listener::updating);
            boolean idle = current.equals(latest);
            latest = current;
            listener.current(current);
            newFolders = events.listenTo(forecasts.folders());
            idleLooks = idle ? idleLooks + 1 : 0;
            if (idle) {
                lastIdleLook = Duration.ofNanos(System.nanoTime() - start);
            } else {
                lastChange = start;
            }
            if (forecasts.isFull() || (forecasts.hasGrown() && start - lastChange > quiet.toNanos())) {
                forecasts.close();
                look(changed);
            }
        } finally {
            lock.unlock();
        }
    }

    /** Lets another thread ask, between two looks. */
    public <T> T answer(Function<WarmForecasts, T> question) {
        lock.lock();
        try {
            return question.apply(forecasts);
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void close() {
        lock.lock();
        try (events) {
            forecasts.close();
        } finally {
            lock.unlock();
        }
    }
}
