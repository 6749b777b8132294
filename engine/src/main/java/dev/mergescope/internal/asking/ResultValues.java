package dev.mergescope.internal.asking;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.QueryResult;
import dev.mergescope.internal.database.Row;
import dev.mergescope.internal.store.Projection;
import dev.mergescope.internal.store.StoredModel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** Turns the stored nodes and paths in the rows of one result into the version's nodes, edges and routes. */
final class ResultValues {
    private final StoredModel model;
    private final int version;
    private final RoaringBitmap keys = new RoaringBitmap();

    ResultValues(StoredModel model, int version) {
        this.model = model;
        this.version = version;
    }

    /** With keys in place of what can be read only while the query runs. */
    List<@Nullable Object> detached(List<? extends @Nullable Object> row) {
        return replaced(row, stored -> {
            Object value = model.database().keysIn(stored);
            if (value instanceof Row.Element element) {
                keys.add(element.key());
            } else if (value instanceof Row.Walk walk) {
                walk.keys().forEach(keys::add);
            }
            return value;
        });
    }

    List<Map<String, @Nullable Object>> resolved(List<List<@Nullable Object>> rows, List<String> columns) {
        Map<Integer, Element> elements = new Projection(model).byKey(version, keys);
        UnaryOperator<Object> resolve = value -> {
            if (value instanceof Row.Walk walk) {
                List<Element> parts = walk.keys().stream().map(elements::get).toList();
                return new QueryResult.Route(only(Node.class, parts), only(Edge.class, parts));
            }
            return value instanceof Row.Element element ? requireNonNull(elements.get(element.key())) : value;
        };
        return rows.stream()
                .map(row -> {
                    Iterator<@Nullable Object> values = (keys.isEmpty() ? row : replaced(row, resolve)).iterator();
                    Map<String, @Nullable Object> byColumn = new LinkedHashMap<>();
                    columns.forEach(column -> byColumn.put(column, values.next()));
                    return byColumn;
                })
                .toList();
    }

    private static <T> List<T> only(Class<T> sort, List<Element> elements) {
        return elements.stream().filter(sort::isInstance).map(sort::cast).toList();
    }

    private static List<@Nullable Object> replaced(
            List<? extends @Nullable Object> values, UnaryOperator<Object> leaves) {
        List<@Nullable Object> copy = new ArrayList<>(values.size());
        values.forEach(value -> copy.add(NestedValues.replaced(value, leaves)));
        return copy;
    }
}
