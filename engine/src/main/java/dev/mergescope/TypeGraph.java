package dev.mergescope;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a source declares about its types. Types need not be declared to be used.
 *
 * @param supertypes each node type's direct supertypes
 * @param edgeTypes the types that the ends of such edges must have
 */
public record TypeGraph(Map<String, List<String>> supertypes, Map<String, Ends> edgeTypes) {
    public static final TypeGraph EMPTY = new TypeGraph(Map.of(), Map.of());

    /** The node types at an edge's two ends. Their subtypes will do too. */
    public record Ends(String source, String target) {}

    public TypeGraph {
        supertypes = Collections.unmodifiableMap(new TreeMap<>(supertypes));
        edgeTypes = Collections.unmodifiableMap(new TreeMap<>(edgeTypes));
    }

    /** The type itself and all its direct and indirect supertypes. */
    public Set<String> withSupertypes(String type) {
        Set<String> found = new LinkedHashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(type));
        while (!open.isEmpty()) {
            String next = open.remove();
            if (found.add(next)) {
                open.addAll(supertypes.getOrDefault(next, List.of()));
            }
        }
        return found;
    }
}
