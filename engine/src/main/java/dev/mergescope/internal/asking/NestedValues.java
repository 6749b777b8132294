package dev.mergescope.internal.asking;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Goes through the lists and maps in a value of a query's result. */
public final class NestedValues {
    private NestedValues() {}

    /** A copy in which all but lists, maps and null have been replaced. */
    public static @Nullable Object replaced(@Nullable Object value, UnaryOperator<Object> leaves) {
        if (value instanceof List<?> items) {
            List<@Nullable Object> copy = new ArrayList<>(items.size());
            items.forEach(item -> copy.add(replaced(item, leaves)));
            return copy;
        }
        if (value instanceof Map<?, ?> entries) {
            Map<String, @Nullable Object> copy = new TreeMap<>();
            entries.forEach((key, item) -> copy.put(String.valueOf(key), replaced(item, leaves)));
            return copy;
        }
        return value == null ? null : leaves.apply(value);
    }
}
