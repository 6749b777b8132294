package dev.mergescope.internal.comb;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.database.Row;
import dev.mergescope.internal.store.Encoding;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * The right to write to a store, recorded on its MvStore node. Every write transaction first locks that node and checks
 * that the right is still its own, so taking it from a holder that seems dead is safe even if it is only slow.
 */
final class WriteLock {
    private static final Duration POLL = Duration.ofMillis(250);

    private final DriverDatabase database;
    private final String token = UUID.randomUUID().toString();
    private boolean tookOver;
    private long step;

    private WriteLock(DriverDatabase database) {
        this.database = database;
    }

    /** Waits while another import shows signs of life within the lease, and refuses as soon as it shows a new one. */
    static WriteLock acquire(DriverDatabase database, Duration lease) {
        WriteLock lock = new WriteLock(database);
        long firstBeat = -1;
        while (true) {
            Optional<Long> beat = database.write(tx -> lock.tryAcquire(tx, lease));
            if (beat.isEmpty()) {
                return lock;
            }
            if (firstBeat >= 0 && beat.get() != firstBeat) {
                throw new MergescopeException(
                        "another import or prune is writing to this store; run the command again when it has finished");
            }
            firstBeat = beat.get();
            pause();
        }
    }

    /** Returns the holder's last sign of life, or nothing if the lock is now ours. */
    private Optional<Long> tryAcquire(DriverDatabase.Transaction tx, Duration lease) {
        Row store = tx.run("""
                        MERGE (s:MvStore {name: 'mergescope'}) ON CREATE SET s.format = $format
                        SET s.name = 'mergescope'
                        RETURN s.writer, coalesce(s.heartbeat, 0), timestamp()""", Map.of("format", Encoding.FORMAT)).get(0);
        if (store.value(0) instanceof String holder && !holder.equals(token)) {
            if (store.number(2) - store.number(1) < lease.toMillis()) {
                return Optional.of(store.number(1));
            }
            tookOver = true;
        }
        tx.run(
                "MATCH (s:MvStore) SET s.writer = $token, s.step = 0, s.heartbeat = timestamp()",
                Map.of("token", token));
        return Optional.empty();
    }

    private static void pause() {
        try {
            Thread.sleep(POLL.toMillis());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new MergescopeException(
                    "interrupted while waiting for another import; run the command again", interrupted);
        }
    }

    /** Whether an import before this one stopped halfway, and may have left data behind. */
    boolean tookOver() {
        return tookOver;
    }

    /** Runs the work in one transaction, exactly once, however often the driver retries. */
    void once(Consumer<DriverDatabase.Transaction> work) {
        long next = ++step;
        database.write(tx -> {
            Row store = tx.run("MATCH (s:MvStore) SET s.name = 'mergescope' RETURN s.writer, s.step", Map.of())
                    .get(0);
            if (!token.equals(store.value(0))) {
                throw new MergescopeException(
                        "another import took over the store while this one stalled; run the command again");
            }
            if (store.number(1) < next) {
                work.accept(tx);
                tx.run("MATCH (s:MvStore) SET s.step = $step, s.heartbeat = timestamp()", Map.of("step", next));
            }
            return next;
        });
    }

    /** Runs a statement that deletes up to {@code $batch} things and counts them, until none are left. */
    void repeatWhileFull(String cypher, Map<String, Object> parameters) {
        Map<String, Object> all = new HashMap<>(parameters);
        all.put("batch", DeltaStatements.BATCH_SIZE);
        AtomicLong deleted = new AtomicLong(DeltaStatements.BATCH_SIZE);
        while (deleted.get() == DeltaStatements.BATCH_SIZE) {
            once(tx -> deleted.set(tx.run(cypher, all).get(0).number(0)));
        }
    }

    /** Only for a store without unfinished data: the next import takes a lock that is still held as the sign to clean up. */
    void release() {
        database.write(tx -> tx.run(
                "MATCH (s:MvStore) SET s.name = 'mergescope' WITH s WHERE s.writer = $token REMOVE s.writer, s.step, s.heartbeat",
                Map.of("token", token)));
    }
}
