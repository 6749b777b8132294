package dev.mergescope.internal.plugin;

import dev.mergescope.internal.schema.Schema;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** A row of {@code mergescope.project}: a node with the attributes that it has in the version, or an edge. */
public final class ElementRow {
    public final Node element;
    public final String id;
    public final String type;
    public final Map<String, Object> attributes = new TreeMap<>();
    public final List<Relationship> relationships;

    ElementRow(Node element, IntPredicate present) {
        this.element = element;
        id = (String) element.getProperty("id");
        type = (String) element.getProperty("typeName");
        relationships = StoredGraph.ties(element).toList();
        for (Node value : StoredGraph.values(element)) {
            if (StoredGraph.keyOf(value).filter(present::test).isPresent()
                    && !value.getProperty("attribute").equals(Schema.FINGERPRINT)) {
                attributes.put((String) value.getProperty("attribute"), value.getProperty("value"));
            }
        }
    }
}
