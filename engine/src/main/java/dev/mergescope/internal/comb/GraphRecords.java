package dev.mergescope.internal.comb;

import dev.mergescope.internal.schema.Schema;
import dev.mergescope.internal.selector.Selectors;
import dev.mergescope.internal.store.Encoding;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.internal.store.StoredVersion;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The labels, properties and relationships with which elements and versions are stored, for every way of writing them. */
public final class GraphRecords {
    private static final int CAPTION_LENGTH = 80;

    private final Map<Integer, String> firstNames = new HashMap<>();

    /** For writing these new elements. */
    public GraphRecords(List<StoredElement> elements) {
        for (StoredElement element : elements) {
            if (element instanceof StoredElement.OfValue value
                    && value.attribute().equals("name")) {
                firstNames.putIfAbsent(value.owner(), value.value().toString());
            }
        }
    }

    /** A relationship between two elements. */
    public record Link(int from, String type, int to) {}

    public static List<String> labels(StoredElement element) {
        if (element instanceof StoredElement.OfNode node) {
            return List.of(Schema.ELEMENT, Schema.NODE, Schema.typeLabel(node.type()));
        }
        return List.of(Schema.ELEMENT, element instanceof StoredElement.OfEdge ? Schema.EDGE : Schema.VALUE);
    }

    /** The key comes first, because queries read it most. Neo4j Browser captions by name, or else by typeName. */
    public Map<String, Object> properties(StoredElement element) {
        Map<String, Object> properties = new LinkedHashMap<>();
        properties.put(Schema.KEY, (long) element.key());
        if (element instanceof StoredElement.OfValue value) {
            properties.put("value", value.value());
            properties.put("attribute", value.attribute());
            properties.put("owner", (long) value.owner());
            properties.put("name", caption(value.attribute() + " = " + value.value()));
        } else if (element instanceof StoredElement.OfEdge edge) {
            identify(properties, edge.id(), edge.type());
            properties.put("source", (long) edge.source());
            properties.put("target", (long) edge.target());
        } else if (element instanceof StoredElement.OfNode node) {
            identify(properties, node.id(), node.type());
            properties.put("name", caption(firstNames.getOrDefault(node.key(), node.id())));
        }
        return properties;
    }

    public static Map<String, Object> properties(StoredVersion version) {
        Map<String, Object> properties = new LinkedHashMap<>();
        properties.put("index", (long) version.index());
        properties.put("name", version.name());
        properties.put(
                "parents",
                version.parents().stream().mapToLong(parent -> parent).toArray());
        properties.put("fingerprint", version.fingerprint());
        properties.put("toggled", Encoding.encode(version.toggled()));
        properties.putAll(version.details());
        Selectors.dateIn(version.details()).ifPresent(date -> properties.put("datetime", date));
        return properties;
    }

    private static String caption(String text) {
        return text.length() <= 2 * CAPTION_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(0, CAPTION_LENGTH)) + "…";
    }

    private static void identify(Map<String, Object> properties, String id, String type) {
        properties.put("id", id);
        properties.put("typeName", type);
        properties.put("digest", StoredElement.digest(id));
    }

    /** The relationships that tie an edge or a value to its nodes. */
    public static List<Link> links(StoredElement element) {
        if (element instanceof StoredElement.OfEdge edge) {
            return List.of(
                    new Link(edge.source(), Schema.source(edge.type()), edge.key()),
                    new Link(edge.key(), Schema.target(edge.type()), edge.target()));
        }
        return element instanceof StoredElement.OfValue value
                ? List.of(new Link(value.owner(), Schema.value(value.attribute()), value.key()))
                : List.of();
    }
}
