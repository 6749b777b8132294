package dev.mergescope.internal.comb;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.Encoding;
import dev.mergescope.internal.store.StoredVersion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * Writes a delta that drops versions or gives them other parents. The new version nodes are prepared as MvUnused, one
 * transaction swaps them for the old ones, and the rest is deleted afterwards. So a kill leaves the old state or the new.
 */
final class RewriteWriter {
    private final DriverDatabase database;
    private final WriteLock lock;
    private final Delta delta;
    private final Delta.Remainder remainder;
    private final DeltaStatements statements;
    private Catalog catalog;

    RewriteWriter(DriverDatabase database, WriteLock lock, Delta delta) {
        this.database = database;
        this.lock = lock;
        this.delta = delta;
        this.remainder = delta.remainder().orElseThrow();
        this.statements = new DeltaStatements(delta);
        this.catalog = delta.after();
    }

    /** {@code run} takes each statement that is a transaction of its own. */
    void write(String stamp, Consumer<DeltaStatements.Statement> run) {
        statements.forEachBatchOfElements(run);
        prepareVersions(run);
        lock.once(transaction -> {
            swapVersions(transaction);
            statements.commit(stamp, Set.of()).runIn(transaction);
        });
        deleteUnusedVersions(lock);
        deleteUnusedElements();
        lock.once(this::forgetUnusedNames);
    }

    private void prepareVersions(Consumer<DeltaStatements.Statement> run) {
        DeltaStatements.inBatches(
                "UNWIND $rows AS row CREATE (v:MvUnused) SET v = row",
                delta.versions().stream().map(this::properties),
                run);
        Map<Integer, String> nodes = database
                .read(
                        new Database.Query("MATCH (v:MvUnused) RETURN v.index, elementId(v)"),
                        row -> Map.entry(row.key(0), row.text(1)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        DeltaStatements.inBatches("""
                UNWIND $rows AS row
                MATCH (e:MvElement {key: row[0]}) MATCH (v) WHERE elementId(v) = row[2]
                CREATE (e)-[:$(row[1])]->(v)""", statements.marks(index -> requireNonNull(nodes.get(index))), run);
    }

    private Map<String, @Nullable Object> properties(StoredVersion version) {
        Map<String, @Nullable Object> properties = new HashMap<>(GraphRecords.properties(version));
        properties.putAll(statements.labels(version.index()));
        return properties;
    }

    private void swapVersions(DriverDatabase.Transaction transaction) {
        List<List<Object>> staying = new ArrayList<>();
        remainder.renumbered().forEach((index, version) -> {
            Map<String, @Nullable Object> properties = properties(version);
            properties.remove("toggled");
            staying.add(List.of(index, properties));
        });
        Set<Integer> written =
                delta.versions().stream().map(StoredVersion::index).collect(Collectors.toSet());
        List<List<Integer>> successions = Stream.concat(
                        delta.versions().stream(), remainder.renumbered().values().stream())
                .flatMap(DeltaStatements::successions)
                .filter(link -> written.contains(link.get(0)) || written.contains(link.get(1)))
                .toList();
        // Indexes are unique at every moment, so all step aside to negative ones first.
        transaction.run("MATCH (v:MvVersion) SET v.index = -1 - v.index", Map.of());
        transaction.run(
                "UNWIND $rows AS row MATCH (v:MvVersion {index: -1 - row[0]}) SET v += row[1]",
                Map.of("rows", staying));
        transaction.run("""
                MATCH (v:MvVersion) WHERE v.index < 0 REMOVE v:MvVersion SET v:MvUnused
                WITH v MATCH (v)-[s:suc]-() WITH DISTINCT s DELETE s""", Map.of());
        transaction.run("MATCH (v:MvUnused) WHERE v.index >= 0 REMOVE v:MvUnused SET v:MvVersion", Map.of());
        transaction.run(DeltaStatements.CREATE_SUCCESSIONS, Map.of("rows", successions));
    }

    static void deleteUnusedVersions(WriteLock lock) {
        for (String cypher : List.of(
                "MATCH (:MvUnused)<-[r:cv|dv]-() WITH r LIMIT $batch DELETE r RETURN count(*)",
                "MATCH (v:MvUnused) WITH v LIMIT $batch DETACH DELETE v RETURN count(*)")) {
            lock.repeatWhileFull(cypher, Map.of());
        }
    }

    /** The highest keys first, so that no edge or value outlasts its node. */
    private void deleteUnusedElements() {
        RoaringBitmap unused =
                RoaringBitmap.flip(remainder.usedKeys(), 0L, delta.before().elementCount());
        int[] keys = unused.stream()
                .filter(key -> key < delta.before().elementCount())
                .toArray();
        DeltaStatements.inBatches(
                "UNWIND $rows AS key MATCH (e:MvElement {key: key}) DETACH DELETE e",
                IntStream.range(0, keys.length).mapToObj(at -> keys[keys.length - 1 - at]),
                batch -> {
                    // An import that has found one of these elements, and means to use it, must start again.
                    catalog = catalog.withRevision(catalog.revision() + 1);
                    lock.once(transaction -> {
                        batch.runIn(transaction);
                        store(catalog, transaction);
                    });
                });
    }

    private void forgetUnusedNames(DriverDatabase.Transaction transaction) {
        store(
                catalog.withUsage(new Catalog.Usage(
                        distinct("MATCH (e:MvNode) RETURN DISTINCT e.typeName", transaction),
                        distinct("MATCH (e:MvEdge) RETURN DISTINCT e.typeName", transaction),
                        distinct("MATCH (e:MvValue) RETURN DISTINCT e.attribute", transaction))),
                transaction);
    }

    private static Set<String> distinct(String cypher, DriverDatabase.Transaction transaction) {
        Set<String> names = new HashSet<>();
        transaction.run(cypher, Map.of()).forEach(row -> names.add(row.text(0)));
        return names;
    }

    private static void store(Catalog catalog, DriverDatabase.Transaction transaction) {
        transaction.run("MATCH (s:MvStore) SET s.catalog = $catalog", Map.of("catalog", Encoding.encode(catalog)));
    }
}
