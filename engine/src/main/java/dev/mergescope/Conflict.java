package dev.mergescope;

import dev.mergescope.rules.Level;
import java.util.List;

/**
 * An edge or attribute value that one side creates and whose node the other side deletes.
 *
 * @param node the id of the deleted node
 */
public record Conflict(
        Level level, String message, String node, Insertion insertion, List<Merge> merges, List<Location> locations)
        implements MergeFinding {
    /** What the other side hangs on the deleted node. */
    public sealed interface Insertion {}

    /** An edge from or to the node. */
    public record NewEdge(Edge edge) implements Insertion {}

    /** A value for one of the node's attributes. */
    public record NewValue(String attribute, Object value) implements Insertion {}
}
