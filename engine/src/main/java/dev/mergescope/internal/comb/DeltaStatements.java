package dev.mergescope.internal.comb;

import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.Encoding;
import dev.mergescope.internal.store.StoredVersion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** The Cypher that writes a delta. Nothing of it is visible until the {@link #commit} replaces the catalog. */
record DeltaStatements(Delta delta) {
    static final int BATCH_SIZE = 10_000;
    static final String CREATE_SUCCESSIONS = """
            UNWIND $rows AS row
            MATCH (parent:MvVersion {index: row[0]}) MATCH (child:MvVersion {index: row[1]})
            CREATE (parent)-[:suc {order: row[2]}]->(child)""";

    record Statement(String cypher, Map<String, Object> parameters, int records) {
        void runIn(DriverDatabase.Transaction transaction) {
            transaction.run(cypher, parameters);
        }
    }

    /** All but the commit, in order. */
    void forEachBatch(Consumer<Statement> action) {
        inBatches(
                "UNWIND $rows AS row CREATE (v:MvVersion) SET v = row",
                delta.versions().stream().map(GraphRecords::properties),
                action);
        inBatches(CREATE_SUCCESSIONS, delta.versions().stream().flatMap(DeltaStatements::successions), action);
        forEachBatchOfElements(action);
        inBatches("""
                UNWIND $rows AS row
                MATCH (e:MvElement {key: row[0]}) MATCH (v:MvVersion {index: row[2]})
                CREATE (e)-[:$(row[1])]->(v)""", marks(index -> index), action);
    }

    /** Rows for {@link #CREATE_SUCCESSIONS}. */
    static Stream<List<Integer>> successions(StoredVersion version) {
        return IntStream.range(0, version.parents().size())
                .mapToObj(order -> List.of(version.parents().get(order), version.index(), order));
    }

    void forEachBatchOfElements(Consumer<Statement> action) {
        GraphRecords records = new GraphRecords(delta.elements());
        inBatches(
                "UNWIND $rows AS row CREATE (e:$(row[0]) {key: row[1].key}) SET e += row[1]",
                delta.elements().stream()
                        .map(element -> List.of(GraphRecords.labels(element), records.properties(element))),
                action);
        inBatches(
                """
                UNWIND $rows AS row
                MATCH (a:MvElement {key: row[0]}) MATCH (b:MvElement {key: row[2]})
                CREATE (a)-[:$(row[1])]->(b)""",
                delta.elements().stream()
                        .flatMap(element -> GraphRecords.links(element).stream())
                        .map(link -> List.of(link.from(), link.type(), link.to())),
                action);
    }

    /** Rows of an element's key, cv or dv, and what {@code version} makes of the version's index. */
    Stream<List<Object>> marks(IntFunction<Object> version) {
        return Stream.concat(marks("cv", Marks::created, version), marks("dv", Marks::deleted, version));
    }

    private Stream<List<Object>> marks(String type, Function<Marks, RoaringBitmap> keys, IntFunction<Object> version) {
        return IntStream.range(0, delta.versions().size())
                .boxed()
                .flatMap(at -> keys.apply(delta.marks().get(at)).stream()
                        .mapToObj(key -> List.of(
                                key,
                                type,
                                version.apply(delta.versions().get(at).index()))));
    }

    static void inBatches(String cypher, Stream<?> rows, Consumer<Statement> action) {
        List<Object> batch = new ArrayList<>();
        Runnable flush = () -> {
            action.accept(new Statement(cypher, Map.of("rows", List.copyOf(batch)), batch.size()));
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
    Map<String, @Nullable Object> labels(int index) {
        Catalog after = delta.after();
        Map<String, @Nullable Object> row = new HashMap<>();
        row.put("index", index);
        row.put("refs", after.refs().get(index));
        row.put("tags", after.tags().get(index));
        row.put("retired", after.retired().contains(index) ? true : null);
        return row;
    }

    Statement commit(String stamp, Set<Integer> relabelled) {
        Catalog after = delta.after();
        List<Map<String, @Nullable Object>> labels = relabelled.stream()
                .map(index -> {
                    Map<String, @Nullable Object> row = labels(index);
                    row.put("fingerprint", delta.fingerprints().get(index));
                    return row;
                })
                .toList();
        return new Statement(
                """
                MATCH (s:MvStore) SET s.catalog = $catalog, s.versions = $versions, s.elements = $elements, s.stamp = $stamp
                WITH s UNWIND $labels AS row
                MATCH (v:MvVersion {index: row.index})
                SET v.refs = row.refs, v.tags = row.tags, v.retired = row.retired,
                    v.fingerprint = coalesce(row.fingerprint, v.fingerprint)""",
                Map.of(
                        "catalog", Encoding.encode(after),
                        "versions", after.versionCount(),
                        "elements", after.elementCount(),
                        "stamp", stamp,
                        "labels", labels),
                0);
    }
}
