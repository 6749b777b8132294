package dev.mergescope.internal.plugin;

import dev.mergescope.internal.asking.NestedValues;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row of {@code mergescope.query}. A procedure's columns are fixed, so those of the query are the keys of {@code value}. */
public final class QueryRow {
    public final String version;
    public final Map<String, @Nullable Object> value = new LinkedHashMap<>();

    QueryRow(String version, Map<String, @Nullable Object> row, VirtualGraph graph) {
        this.version = version;
        row.forEach((column, item) -> value.put(column, NestedValues.replaced(item, graph::of)));
    }
}
