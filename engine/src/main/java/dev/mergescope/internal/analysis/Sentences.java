package dev.mergescope.internal.analysis;

import dev.mergescope.Conflict;
import dev.mergescope.Edge;
import dev.mergescope.Merge;
import dev.mergescope.internal.store.Fragment;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.rules.Level;
import java.util.Comparator;
import java.util.List;

/** Words the findings that have no rule to word them. */
public final class Sentences {
    static final Comparator<Conflict> CONFLICT_ORDER = Comparator.comparing(Conflict::node)
            .thenComparing(conflict -> conflict.insertion() instanceof Conflict.NewEdge edge
                    ? edge.edge().id()
                    : conflict.insertion().toString()
                            + ((Conflict.NewValue) conflict.insertion()).value().getClass());

    private Sentences() {}

    static Conflict conflict(Fragment fragment, int dependent, int node, List<Merge> merges) {
        Conflict.Insertion insertion = fragment.get(dependent) instanceof StoredElement.OfValue value
                ? new Conflict.NewValue(value.attribute(), value.value())
                : new Conflict.NewEdge(fragment.edge((StoredElement.OfEdge) fragment.get(dependent)));
        String id = fragment.id(node);
        return new Conflict(
                Level.ERROR, conflict("one side", insertion, "the other", id), id, insertion, merges, List.of());
    }

    static String conflict(String inserter, Conflict.Insertion insertion, String deleter, String node) {
        if (insertion instanceof Conflict.NewValue value) {
            return inserter + " sets " + value.attribute() + " of " + node + " to " + value(value.value()) + ", but "
                    + deleter + " deletes " + node;
        }
        Edge edge = ((Conflict.NewEdge) insertion).edge();
        String own = edge.equals(Edge.of(edge.source(), edge.type(), edge.target())) ? "" : " " + edge.id();
        return inserter + " adds the " + edge.type() + " edge" + own + " from " + edge.source() + " to " + edge.target()
                + ", but " + deleter + " deletes " + node;
    }

    /** With quotes around a string, so that "1" and 1 look different. */
    public static String value(Object value) {
        return value instanceof String ? "\"" + value + "\"" : value.toString();
    }
}
