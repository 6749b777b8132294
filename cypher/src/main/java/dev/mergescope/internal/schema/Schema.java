package dev.mergescope.internal.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;

/**
 * The store's labels, relationship types and property keys. docs/store.md describes them.
 *
 * <p>Users' names appear only behind a prefix and with everything but letters and digits escaped, so they can neither
 * collide with the store's own names nor break out of a query.
 */
public final class Schema {
    public static final String ELEMENT = "MvElement";
    public static final String NODE = "MvNode";
    public static final String EDGE = "MvEdge";
    public static final String VALUE = "MvValue";
    public static final String VERSION = "MvVersion";

    /** An element's number, by which queries report it. */
    public static final String KEY = "key";

    /**
     * An attribute that is no part of the model: a hash of the node's source text, and after a space where that lies. Only
     * an element's log and a backup see it.
     */
    public static final String FINGERPRINT = "mergescope:fingerprint";

    private static final int LONGEST_NAME = 200;

    private Schema() {}

    /** The label of the nodes that have exactly this type. */
    public static String typeLabel(String nodeType) {
        return "type_" + escaped(nodeType);
    }

    /** The type of the relationship from an edge's source to the edge. */
    public static String source(String edgeType) {
        return "source_" + escaped(edgeType);
    }

    /** The type of the relationship from an edge to its target. */
    public static String target(String edgeType) {
        return "target_" + escaped(edgeType);
    }

    /** The type of the relationship from a node to a value of its attribute. */
    public static String value(String attribute) {
        return "value_" + escaped(attribute);
    }

    private static String escaped(String name) {
        StringBuilder result = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c < 128 && Character.isLetterOrDigit(c)) {
                result.append(c);
            } else {
                result.append('_').append(Integer.toHexString(c)).append('_');
            }
        }
        if (result.length() <= LONGEST_NAME) {
            return result.toString();
        }
        return result.substring(0, LONGEST_NAME)
                + UUID.nameUUIDFromBytes(result.toString().getBytes(UTF_8))
                        .toString()
                        .replace("-", "");
    }
}
