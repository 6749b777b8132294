package dev.mergescope.internal.store;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.database.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** Fetches stored elements. Those of an unfinished import, whose keys lie beyond the catalog's count, are left out. */
public final class ElementReader {
    private static final int BATCH_SIZE = 20_000;

    /** What {@link #element} reads of an element {@code e}. */
    public static final String COLUMNS =
            " RETURN e.key, e.id, e.typeName, e.source, e.target, e.owner, e.attribute, e.value";

    private static final String EACH_NODE = "UNWIND $batch AS key MATCH (n:MvElement {key: key}) ";

    private final @Nullable Database database;
    private final int count;

    /** A store that holds no element needs no database. */
    public ElementReader(@Nullable Database database, int count) {
        this.database = database;
        this.count = count;
    }

    /** How many the store has. After a prune, that is fewer than there are keys. */
    public long count() {
        return database == null
                ? 0
                : database.read(
                                new Database.Query(
                                        "MATCH (e:MvElement) WHERE e.key < $count RETURN count(*)",
                                        Map.of("count", count)),
                                row -> row.number(0))
                        .get(0);
    }

    public Map<Integer, StoredElement> byKeys(RoaringBitmap keys) {
        Map<Integer, StoredElement> found = new HashMap<>();
        elements("UNWIND $batch AS key MATCH (e:MvElement {key: key})", boxed(keys))
                .forEach(element -> found.put(element.key(), element));
        if (found.size() != keys.getCardinality()) {
            throw new MergescopeException(
                    "the store is damaged, or a prune ran meanwhile: elements are missing; run mergescope verify");
        }
        return found;
    }

    /** The elements with these keys, and the nodes that they hang on. */
    public Map<Integer, StoredElement> withEnds(RoaringBitmap keys) {
        Map<Integer, StoredElement> found = byKeys(keys);
        RoaringBitmap ends = new RoaringBitmap();
        found.values().forEach(element -> ends.add(element.ends()));
        ends.andNot(keys);
        found.putAll(byKeys(ends));
        return found;
    }

    /** The nodes and edges that have one of these ids. */
    public List<StoredElement> byIds(Set<String> ids) {
        return elements(
                        "UNWIND $batch AS digest MATCH (e:MvElement {digest: digest})",
                        ids.stream().map(StoredElement::digest).distinct().toList())
                .stream()
                .filter(element ->
                        StoredElement.idOf(element).filter(ids::contains).isPresent())
                .toList();
    }

    /** The edges and values that hang on these nodes in any version. An edge between two of them comes twice. */
    public List<StoredElement> dependents(RoaringBitmap nodes) {
        return elements(EACH_NODE + "MATCH (n)--(e:MvElement)", boxed(nodes));
    }

    /** The values that these nodes have in any version. */
    public List<StoredElement.OfValue> values(RoaringBitmap nodes) {
        return elements(EACH_NODE + "MATCH (n)-->(e:MvValue)", boxed(nodes)).stream()
                .map(StoredElement.OfValue.class::cast)
                .toList();
    }

    /** Like {@link #dependents}, but only their keys, by node. */
    public Map<Integer, int[]> dependentKeys(RoaringBitmap nodes) {
        Map<Integer, int[]> found = new HashMap<>();
        inBatches(
                        EACH_NODE + "MATCH (n)--(e:MvElement) RETURN key, collect(e.key)",
                        boxed(nodes),
                        row -> Map.entry(row.key(0), row.keys(1)))
                .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
        return found;
    }

    /** Among these values, the groups of two or more that belong to one attribute of one node. */
    public List<int[]> rivalValues(RoaringBitmap values) {
        if (values.isEmpty() || database == null) {
            return List.of();
        }
        return database.read(new Database.Query("""
                        UNWIND $keys AS key MATCH (e:MvElement {key: key})
                        WITH e.owner AS owner, e.attribute AS attribute, collect(key) AS keys WHERE size(keys) > 1
                        RETURN keys""", Map.of("keys", boxed(values))), row -> row.keys(0));
    }

    /** Given the bound in Cypher, a plan that was made for a small store scans all keys for each item. */
    private List<StoredElement> elements(String match, List<?> items) {
        return inBatches(match + COLUMNS, items, ElementReader::element).stream()
                .filter(element -> element.key() < count)
                .toList();
    }

    private <T> List<T> inBatches(String cypher, List<?> items, Function<Row, T> mapper) {
        List<T> found = new ArrayList<>();
        for (int from = 0; database != null && from < items.size(); from += BATCH_SIZE) {
            List<?> batch = items.subList(from, Math.min(items.size(), from + BATCH_SIZE));
            found.addAll(database.read(new Database.Query(cypher, Map.of("batch", batch)), mapper));
        }
        return found;
    }

    private static List<Integer> boxed(RoaringBitmap keys) {
        return Arrays.stream(keys.toArray()).boxed().toList();
    }

    public static StoredElement element(Row row) {
        Object value = row.value(7);
        if (value != null) {
            return new StoredElement.OfValue(row.key(0), row.key(5), row.text(6), value);
        }
        return row.value(3) == null
                ? new StoredElement.OfNode(row.key(0), row.text(1), row.text(2))
                : new StoredElement.OfEdge(row.key(0), row.text(1), row.text(2), row.key(3), row.key(4));
    }
}
