package dev.mergescope.internal.query;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The user's variables that can be seen at a point of the query. */
final class Variables {
    /** What a variable is known to hold. */
    enum Sort {
        NODE,
        RELATIONSHIP,
        ANYTHING
    }

    private SortedMap<String, Sort> visible = new TreeMap<>();

    /** Those that a subquery takes from around it. Its own WITH does not hide them. */
    private Map<String, Sort> imported = Map.of();

    Sort sortOf(String name) {
        return visible.getOrDefault(name, Sort.ANYTHING);
    }

    boolean has(String name) {
        return visible.containsKey(name);
    }

    void declare(String name, Sort sort) {
        visible.put(name, sort);
    }

    Map<String, Sort> all() {
        return new TreeMap<>(visible);
    }

    /** What {@code *} stands for, by name. */
    Map<String, Sort> own() {
        Map<String, Sort> own = all();
        own.keySet().removeAll(imported.keySet());
        return own;
    }

    void keepOnly(Map<String, Sort> projected) {
        visible = new TreeMap<>(imported);
        visible.putAll(projected);
    }

    /** Does the work with just these variables from around it, and forgets those that it declares. */
    <T> T within(Map<String, Sort> outer, Supplier<T> work) {
        SortedMap<String, Sort> visibleBefore = visible;
        Map<String, Sort> importedBefore = imported;
        visible = new TreeMap<>(outer);
        imported = outer;
        T result = work.get();
        visible = visibleBefore;
        imported = importedBefore;
        return result;
    }
}
