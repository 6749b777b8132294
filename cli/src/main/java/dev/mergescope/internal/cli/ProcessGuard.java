package dev.mergescope.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** Ends the process with one clear line when it is interrupted or its heap runs out, whichever thread that hits. */
final class ProcessGuard {
    private static final int CANARY_SIZE = 2 << 20;
    private static final int EXIT_ATTEMPTS = 50;
    private static final Duration POLL = Duration.ofMillis(100);

    private final Terminal terminal;
    private final AtomicBoolean exiting = new AtomicBoolean();

    private ProcessGuard(Terminal terminal) {
        this.terminal = terminal;
    }

    static ProcessGuard install(Terminal terminal) {
        ProcessGuard guard = new ProcessGuard(terminal);
        // Libraries print their own traces here. What matters of them reaches us as an exception.
        if (!terminal.debug()) {
            PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
            System.setOut(nowhere);
            System.setErr(nowhere);
            Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {});
        }
        Runtime.getRuntime().addShutdownHook(new Thread(guard::reportInterruption));
        Thread watcher = new Thread(guard::watchHeap, "heap-watcher");
        watcher.setDaemon(true);
        watcher.start();
        return guard;
    }

    private void reportInterruption() {
        if (!exiting.getAndSet(true)) {
            terminal.interrupted();
        }
    }

    /** Neo4j's threads can swallow an OutOfMemoryError and hang. A soft reference in use is cleared just before one. */
    private void watchHeap() {
        SoftReference<byte[]> canary = new SoftReference<>(new byte[CANARY_SIZE]);
        while (canary.get() != null) {
            LockSupport.parkNanos(POLL.toNanos());
        }
        exitForLackOfMemory();
    }

    /** Saying so and exiting need a little memory too, which comes free as other threads fail. */
    void exitForLackOfMemory() {
        if (exiting.getAndSet(true)) {
            awaitExit();
        }
        for (int attempt = 0; attempt < EXIT_ATTEMPTS; attempt++) {
            try {
                terminal.fail(new OutOfMemoryError());
                System.exit(Main.COULD_NOT_RUN);
            } catch (OutOfMemoryError stillFull) {
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
        Runtime.getRuntime().halt(Main.COULD_NOT_RUN);
    }

    /** If the process is already ending for another reason, that reason's status stands. */
    void exit(int status) {
        if (!exiting.getAndSet(true)) {
            System.exit(status);
        }
        awaitExit();
    }

    private static void awaitExit() {
        while (true) {
            LockSupport.park();
        }
    }
}
