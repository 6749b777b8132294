package dev.mergescope.internal.pattern;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * The words that a rule or a query expects the model to have.
 *
 * @param values by attribute, the strings that a query compares it with
 */
public record Mentions(
        Set<String> nodeTypes, Set<String> edgeTypes, Set<String> attributes, Map<String, Set<String>> values) {
    public Mentions() {
        this(new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashMap<>());
    }

    public void addValue(String attribute, String value) {
        values.computeIfAbsent(attribute, key -> new LinkedHashSet<>()).add(value);
    }
}
