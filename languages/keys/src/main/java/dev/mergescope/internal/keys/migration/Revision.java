package dev.mergescope.internal.keys.migration;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the file of a Django or Alembic migration says of its place in a history.
 *
 * @param labels Alembic's branch labels
 * @param literal false if its id or its parents are computed
 */
record Revision(String id, int line, List<Link> links, List<String> labels, boolean literal) {
    /** What another revision is to this one. */
    enum Relation {
        PARENT,
        /** It must exist, and may remain a head. */
        DEPENDENCY,
        REPLACED,
        CHILD
    }

    /** @param history the label of a Django app; empty in Alembic */
    record Link(Relation relation, String history, String id, int line) {}

    /** The ids that it names so in one history. */
    Stream<String> linked(Relation relation, String history) {
        return links.stream()
                .filter(link -> link.relation() == relation && link.history().equals(history))
                .map(Link::id);
    }
}
