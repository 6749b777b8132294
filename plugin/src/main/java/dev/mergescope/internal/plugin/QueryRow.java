package dev.mergescope.internal.plugin;

import dev.mergescope.Edge;
import dev.mergescope.Node;
import dev.mergescope.QueryResult;
import dev.mergescope.internal.asking.NestedValues;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code mergescope.query}. A procedure's columns are fixed, so those of the query are the keys of two maps.
 * Cypher reads null from a node that is not in the database, so {@code value} has maps in place of nodes and edges, and
 * {@code graph} has what can be drawn.
 */
public final class QueryRow {
    public final String version;
    public final Map<String, @Nullable Object> value = new LinkedHashMap<>();
    public final Map<String, @Nullable Object> graph = new LinkedHashMap<>();

    QueryRow(String version, Map<String, @Nullable Object> row, VirtualGraph drawing) {
        this.version = version;
        row.forEach((column, item) -> {
            value.put(column, NestedValues.replaced(item, QueryRow::asMap));
            if (!Objects.equals(item, value.get(column))) {
                graph.put(column, NestedValues.replaced(item, drawing::of));
            }
        });
    }

    private static Object asMap(Object item) {
        if (item instanceof Node node) {
            Map<String, Object> map = new TreeMap<>(node.attributes());
            map.putAll(Map.of("_id", node.id(), "_type", node.type()));
            return map;
        }
        if (item instanceof QueryResult.Route route) {
            return Map.of(
                    "nodes", route.nodes().stream().map(QueryRow::asMap).toList(),
                    "relationships", route.edges().stream().map(QueryRow::asMap).toList());
        }
        return item instanceof Edge edge
                ? Map.of("_id", edge.id(), "_type", edge.type(), "_source", edge.source(), "_target", edge.target())
                : item;
    }
}
