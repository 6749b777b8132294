package dev.mergescope.internal.comb;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.database.Row;
import dev.mergescope.internal.store.Encoding;
import dev.mergescope.internal.store.StoreState;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Writes a delta through the driver, so that an import which is killed leaves the last complete state. */
public final class DeltaWriter {
    /** How long an import on a shared server may stay silent before another takes its place. */
    public static final Duration LEASE = Duration.ofSeconds(15);

    private final DriverDatabase database;
    private final Delta delta;
    private final DeltaStatements statements;
    private final String stamp = UUID.randomUUID().toString();
    private int written;

    private DeltaWriter(DriverDatabase database, Delta delta) {
        this.database = database;
        this.delta = delta;
        this.statements = new DeltaStatements(delta);
    }

    /** The progress is told how many nodes and relationships have been written. */
    public static void write(DriverDatabase database, Delta delta, Duration lease, IntConsumer progress) {
        boolean small = delta.remainder().isEmpty()
                && delta.before().versionCount() > 0
                && delta.recordCount() <= DeltaStatements.BATCH_SIZE;
        if (!delta.changesNothing() && !(small && database.write(new DeltaWriter(database, delta)::writeAtOnce))) {
            writeInBatches(database, delta, lease, progress);
        }
    }

    /** In as many transactions as it takes, under the write lock. */
    public static void writeInBatches(DriverDatabase database, Delta delta, Duration lease, IntConsumer progress) {
        DeltaWriter writer = new DeltaWriter(database, delta);
        WriteLock lock = writer.begin(lease);
        if (lock.tookOver()) {
            writer.removeUnfinished(lock);
        }
        Consumer<DeltaStatements.Statement> run = batch -> {
            lock.once(batch::runIn);
            writer.written += batch.records();
            progress.accept(writer.written);
        };
        if (delta.remainder().isPresent()) {
            new RewriteWriter(database, lock, delta).write(writer.stamp, run);
            lock.release();
        } else {
            writer.statements.forEachBatch(run);
            writer.commit(lock);
        }
    }

    /** Completes a new store whose nodes and relationships a bulk importer has written. */
    public static void commitLoaded(DriverDatabase database, Delta delta) {
        DeltaWriter writer = new DeltaWriter(database, delta);
        writer.commit(writer.begin(Duration.ZERO));
    }

    /** One transaction needs no lock beyond Neo4j's own. False if another import holds the store, or died with it. */
    private boolean writeAtOnce(DriverDatabase.Transaction transaction) {
        Row store = transaction
                .run("MATCH (s:MvStore) SET s.name = 'mergescope' RETURN s.stamp, s.writer, s.catalog", Map.of())
                .get(0);
        if (stamp.equals(store.value(0))) {
            // The driver retries, because it missed the news of the commit.
            return true;
        }
        if (store.value(1) != null) {
            return false;
        }
        if (Encoding.catalog(store.bytes(2)).revision() != delta.before().revision()) {
            throw outdated();
        }
        statements.forEachBatch(batch -> batch.runIn(transaction));
        statements.commit(stamp, delta.relabelled()).runIn(transaction);
        return true;
    }

    private WriteLock begin(Duration lease) {
        if (delta.before().versionCount() == 0) {
            Indexes.create(database);
        }
        WriteLock lock = WriteLock.acquire(database, lease);
        if (StoreState.readCatalog(database).revision() != delta.before().revision()) {
            if (!lock.tookOver()) {
                lock.release();
            }
            throw outdated();
        }
        return lock;
    }

    private static MergescopeException outdated() {
        return new MergescopeException(
                "another import or prune changed the store in the meantime; run the command again");
    }

    private void removeUnfinished(WriteLock lock) {
        Map<String, Object> counts = Map.of(
                "versions", delta.before().versionCount(),
                "elements", delta.before().elementCount());
        RewriteWriter.deleteUnusedVersions(lock);
        for (String cypher : List.of(
                "MATCH (v:MvVersion)<-[r:cv|dv]-() WHERE v.index >= $versions WITH r LIMIT $batch DELETE r RETURN count(*)",
                "MATCH (e:MvElement) WHERE e.key >= $elements WITH e LIMIT $batch DETACH DELETE e RETURN count(*)",
                "MATCH (v:MvVersion) WHERE v.index >= $versions WITH v LIMIT $batch DETACH DELETE v RETURN count(*)")) {
            lock.repeatWhileFull(cypher, counts);
        }
    }

    private void commit(WriteLock lock) {
        lock.once(statements.commit(stamp, delta.relabelled())::runIn);
        lock.release();
    }
}
