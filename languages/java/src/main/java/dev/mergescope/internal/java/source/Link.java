package dev.mergescope.internal.java.source;

import dev.mergescope.Conflict;
import dev.mergescope.Edge;
import dev.mergescope.Finding;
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

    /** For a conflict over an edge, that edge. */
    public static Optional<Link> insertedBy(Finding finding) {
        return finding instanceof Conflict conflict && conflict.insertion() instanceof Conflict.NewEdge inserted
                ? parse(inserted.edge().id())
                : Optional.empty();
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
