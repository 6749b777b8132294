package dev.mergescope.internal.plugin;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.schema.Schema;
import dev.mergescope.internal.store.StoredElement;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Leads from the engine's ids and keys to the stored nodes and relationships, which are what the Browser draws. */
record StoredGraph(Transaction transaction) {
    private static final Label ELEMENT = Label.label(Schema.ELEMENT);
    private static final Label EDGE = Label.label(Schema.EDGE);
    private static final Label VALUE = Label.label(Schema.VALUE);

    /** Nothing for a node that is no element. */
    static Optional<Integer> keyOf(Node node) {
        return node.hasLabel(ELEMENT) && node.getProperty(Schema.KEY, null) instanceof Number key
                ? Optional.of(key.intValue())
                : Optional.empty();
    }

    Node withKey(int key) {
        return Optional.ofNullable(transaction.findNode(ELEMENT, Schema.KEY, (long) key))
                .orElseThrow(StoredGraph::damaged);
    }

    Node withId(String id) {
        return find(id).orElseThrow(StoredGraph::damaged);
    }

    Optional<Node> find(String id) {
        try (ResourceIterator<Node> nodes = transaction.findNodes(ELEMENT, "digest", StoredElement.digest(id))) {
            return nodes.stream()
                    .filter(node -> id.equals(node.getProperty("id")))
                    .findFirst();
        }
    }

    /** The values that one attribute of the node has in any version. */
    static List<Node> values(Node owner, String attribute) {
        return endsOf(owner.getRelationships(Direction.OUTGOING, RelationshipType.withName(Schema.value(attribute))));
    }

    /** The values that the node has in any version. */
    static List<Node> values(Node owner) {
        return endsOf(owner.getRelationships(Direction.OUTGOING)).stream()
                .filter(end -> end.hasLabel(VALUE))
                .toList();
    }

    /** What ties an edge or a value to its nodes. A model node has none of its own. */
    static Stream<Relationship> ties(Node element) {
        RelationshipType[] types;
        if (element.hasLabel(EDGE)) {
            String type = (String) element.getProperty("typeName");
            types = new RelationshipType[] {
                RelationshipType.withName(Schema.source(type)), RelationshipType.withName(Schema.target(type))
            };
        } else if (element.hasLabel(VALUE)) {
            String attribute = (String) element.getProperty("attribute");
            types = new RelationshipType[] {RelationshipType.withName(Schema.value(attribute))};
        } else {
            return Stream.empty();
        }
        try (ResourceIterable<Relationship> ties = element.getRelationships(types)) {
            return ties.stream().toList().stream();
        }
    }

    private static List<Node> endsOf(ResourceIterable<Relationship> relationships) {
        try (relationships) {
            return relationships.stream().map(Relationship::getEndNode).toList();
        }
    }

    private static MergescopeException damaged() {
        return new MergescopeException("the store is damaged: an element is missing; run mergescope verify");
    }
}
