package dev.mergescope.internal.database;

import dev.mergescope.MergescopeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of one result row, by column. */
public record Row(List<? extends @Nullable Object> values) {
    /** What {@link #key} gives for null, which a node yields while it is being deleted. No element has this key. */
    public static final int NO_KEY = -1;

    /** A stored node, by its key. */
    public record Element(int key) {}

    /** A stored path, by the keys of its nodes. */
    public record Walk(List<Integer> keys) {}

    public @Nullable Object value(int column) {
        return values.get(column);
    }

    public int key(int column) {
        return values.get(column) instanceof Number number ? number.intValue() : NO_KEY;
    }

    public long number(int column) {
        return ((Number) present(column)).longValue();
    }

    public String text(int column) {
        return (String) present(column);
    }

    public byte[] bytes(int column) {
        return (byte[]) present(column);
    }

    public int[] keys(int column) {
        List<?> items = (List<?>) present(column);
        int[] keys = new int[items.size()];
        Arrays.setAll(keys, i -> ((Number) items.get(i)).intValue());
        return keys;
    }

    public List<String> texts(int column) {
        return values.get(column) instanceof List<?> items
                ? items.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** A column that holds a list of lists. */
    public List<Row> rows(int column) {
        List<?> items = (List<?>) present(column);
        List<Row> rows = new ArrayList<>(items.size());
        items.forEach(item -> rows.add(new Row((List<?>) item)));
        return rows;
    }

    private Object present(int column) {
        Object value = values.get(column);
        if (value == null) {
            throw new MergescopeException("the store is damaged: a property is missing; run mergescope verify");
        }
        return value;
    }
}
