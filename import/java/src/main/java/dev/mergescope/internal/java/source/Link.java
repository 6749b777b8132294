package dev.mergescope.internal.java.source;

import dev.mergescope.Edge;
import java.util.Optional;

/** An edge of the model, without the cost of its id. */
public record Link(String source, Relation relation, String target) {
    /** Reads the id of an edge. Nothing if it is a node's. */
    public static Optional<Link> parse(String id) {
        int arrow = id.indexOf("->");
        if (arrow < 0) {
            return Optional.empty();
        }
        int dash = id.lastIndexOf('-', arrow - 1);
        return Optional.of(new Link(
                id.substring(0, dash), Relation.ofType(id.substring(dash + 1, arrow)), id.substring(arrow + 2)));
    }

    public static Link of(Edge edge) {
        return new Link(edge.source(), Relation.ofType(edge.type()), edge.target());
    }

    public Edge edge() {
        return Edge.of(source, relation.type(), target);
    }
}
