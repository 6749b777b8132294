package dev.mergescope;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A node as one version has it.
 *
 * @param attributes sorted by name; each value is a {@code String}, {@code Long}, {@code Double} or {@code Boolean}
 */
public record Node(String id, String type, Map<String, Object> attributes) implements Element {
    public Node {
        attributes = attributes.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(attributes));
    }

    public Node(String id, String type) {
        this(id, type, Map.of());
    }
}
