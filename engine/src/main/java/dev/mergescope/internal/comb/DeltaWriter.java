package dev.mergescope.internal.comb;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.Encoding;
import dev.mergescope.internal.store.StoreState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * Writes a delta through the driver, in batches. Nothing of it is visible until the last transaction replaces the
 * catalog, so an import that is killed leaves the last complete state.
 */
public final class DeltaWriter {
    /** How long an import on a shared server may stay silent before another takes its place. */
    public static final Duration LEASE = Duration.ofSeconds(15);

    private static final int BATCH_SIZE = 10_000;

    private final Delta delta;
    private final WriteLock lock;
    private final IntConsumer progress;
    private int written;

    private DeltaWriter(Delta delta, WriteLock lock, IntConsumer progress) {
        this.delta = delta;
        this.lock = lock;
        this.progress = progress;
    }

    /** The progress is told how many nodes and relationships have been written. */
    public static void write(DriverDatabase database, Delta delta, Duration lease, IntConsumer progress) {
        if (delta.changesNothing()) {
            return;
        }
        DeltaWriter writer = begin(database, delta, lease, progress);
        if (writer.lock.tookOver()) {
            writer.removeUnfinished();
        }
        writer.writeVersions();
        writer.writeElements();
        writer.writeMarks("cv", Marks::created);
        writer.writeMarks("dv", Marks::deleted);
        writer.commit();
    }

    /** Completes a new store whose nodes and relationships a bulk importer has written. */
    public static void commitLoaded(DriverDatabase database, Delta delta) {
        begin(database, delta, Duration.ZERO, count -> {}).commit();
    }

    private static DeltaWriter begin(DriverDatabase database, Delta delta, Duration lease, IntConsumer progress) {
        if (delta.before().versionCount() == 0) {
            Indexes.create(database);
        }
        WriteLock lock = WriteLock.acquire(database, lease);
        if (StoreState.readCatalog(database).revision() != delta.before().revision()) {
            if (!lock.tookOver()) {
                lock.release();
            }
            throw new MergescopeException("another import changed the store in the meantime; run the command again");
        }
        return new DeltaWriter(delta, lock, progress);
    }

    private void removeUnfinished() {
        Map<String, Object> counts = Map.of(
                "versions",
                delta.before().versionCount(),
                "elements",
                delta.before().elementCount(),
                "batch",
                BATCH_SIZE);
        for (String cypher : List.of(
                "MATCH (v:MvVersion)<-[r:cv|dv]-() WHERE v.index >= $versions WITH r LIMIT $batch DELETE r RETURN count(*)",
                "MATCH (e:MvElement) WHERE e.key >= $elements WITH e LIMIT $batch DETACH DELETE e RETURN count(*)",
                "MATCH (v:MvVersion) WHERE v.index >= $versions WITH v LIMIT $batch DETACH DELETE v RETURN count(*)")) {
            AtomicLong deleted = new AtomicLong(BATCH_SIZE);
            while (deleted.get() == BATCH_SIZE) {
                lock.once(tx -> deleted.set(tx.run(cypher, counts).get(0).number(0)));
            }
        }
    }

    private void writeVersions() {
        inBatches(
                "UNWIND $rows AS row CREATE (v:MvVersion) SET v = row",
                delta.versions().stream().map(GraphRecords::properties));
        inBatches(
                """
                UNWIND $rows AS row
                MATCH (parent:MvVersion {index: row[0]}) MATCH (child:MvVersion {index: row[1]})
                CREATE (parent)-[:suc {order: row[2]}]->(child)""",
                delta.versions().stream()
                        .flatMap(version -> IntStream.range(0, version.parents().size())
                                .mapToObj(order -> List.of(version.parents().get(order), version.index(), order))));
    }

    private void writeElements() {
        GraphRecords records = new GraphRecords(delta.elements());
        inBatches(
                "UNWIND $rows AS row CREATE (e:$(row[0]) {key: row[1].key}) SET e += row[1]",
                delta.elements().stream()
                        .map(element -> List.of(GraphRecords.labels(element), records.properties(element))));
        inBatches(
                """
                UNWIND $rows AS row
                MATCH (a:MvElement {key: row[0]}) MATCH (b:MvElement {key: row[2]})
                CREATE (a)-[:$(row[1])]->(b)""",
                delta.elements().stream()
                        .flatMap(element -> GraphRecords.links(element).stream())
                        .map(link -> List.of(link.from(), link.type(), link.to())));
    }

    private void writeMarks(String type, Function<Marks, RoaringBitmap> keys) {
        inBatches(
                """
                UNWIND $rows AS row
                MATCH (e:MvElement {key: row[0]}) MATCH (v:MvVersion {index: row[1]})
                CREATE (e)-[:%s]->(v)""".formatted(type),
                IntStream.range(0, delta.versions().size())
                        .boxed()
                        .flatMap(i -> keys.apply(delta.marks().get(i)).stream()
                                .mapToObj(key ->
                                        List.of(key, delta.versions().get(i).index()))));
    }

    private void inBatches(String cypher, Stream<?> rows) {
        List<Object> batch = new ArrayList<>();
        Runnable flush = () -> {
            lock.once(tx -> tx.run(cypher, Map.of("rows", batch)));
            written += batch.size();
            progress.accept(written);
            batch.clear();
        };
        rows.forEachOrdered(row -> {
            batch.add(row);
            if (batch.size() == BATCH_SIZE) {
                flush.run();
            }
        });
        if (!batch.isEmpty()) {
            flush.run();
        }
    }

    /** Version nodes repeat what the catalog says of them, for people who query the store themselves. */
    private void commit() {
        Catalog after = delta.after();
        List<Map<String, @Nullable Object>> labels = delta.relabelled().stream()
                .map(index -> {
                    Map<String, @Nullable Object> row = new HashMap<>();
                    row.put("index", index);
                    row.put("refs", after.refs().get(index));
                    row.put("tags", after.tags().get(index));
                    row.put("retired", after.retired().contains(index) ? true : null);
                    row.put("fingerprint", delta.fingerprints().get(index));
                    return row;
                })
                .toList();
        lock.once(tx -> tx.run(
                """
                MATCH (s:MvStore) SET s.catalog = $catalog, s.versions = $versions, s.elements = $elements,
                    s.stamp = randomUUID()
                WITH s UNWIND $labels AS row
                MATCH (v:MvVersion {index: row.index})
                SET v.refs = row.refs, v.tags = row.tags, v.retired = row.retired,
                    v.fingerprint = coalesce(row.fingerprint, v.fingerprint)""",
                Map.of(
                        "catalog",
                        Encoding.encode(after),
                        "versions",
                        after.versionCount(),
                        "elements",
                        after.elementCount(),
                        "labels",
                        labels)));
        lock.release();
    }
}
