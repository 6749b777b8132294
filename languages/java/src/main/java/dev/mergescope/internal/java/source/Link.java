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

    @Override
    public boolean equals(Object other) {
        return other instanceof Link link
                && relation == link.relation
                && target.equals(link.target)
                && source.equals(link.source);
    }

    /** Ids often differ in their last letter only, and a plain sum of their hash codes would collide. */
    @Override
    public int hashCode() {
        return (source.hashCode() * 0x9e3779b1 + target.hashCode()) * 31
                + relation.type().hashCode();
    }

    public Edge edge() {
        return Edge.of(source, relation.type(), target);
    }
}
