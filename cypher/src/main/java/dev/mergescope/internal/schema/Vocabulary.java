package dev.mergescope.internal.schema;

import dev.mergescope.internal.pattern.TypeTest;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The names that a stored model uses.
 *
 * @param nodeTypes for each type that some node has, that type together with all its supertypes
 */
public record Vocabulary(Map<String, Set<String>> nodeTypes, Set<String> edgeTypes, Set<String> attributes) {
    /** The types of stored nodes that pass the test, sorted. */
    public List<String> nodeTypesPassing(TypeTest test) {
        return nodeTypes.entrySet().stream()
                .filter(type -> test.accepts(type.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    public List<String> edgeTypesPassing(TypeTest test) {
        return edgeTypes.stream()
                .filter(type -> test.accepts(Set.of(type)))
                .sorted()
                .toList();
    }
}
