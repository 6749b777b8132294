package dev.mergescope;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a query gives on one version.
 *
 * @param version its name
 * @param rows by column. A value is what a driver would give, but for a {@link Node}, an {@link Edge} or a {@link Route}.
 * @param warnings a sentence for each name or value in the query that may be mistyped
 */
public record QueryResult(
        String version, List<String> columns, List<Map<String, @Nullable Object>> rows, List<String> warnings) {
    /** A path. Each edge lies between the node of its index and the next, in either direction. */
    public record Route(List<Node> nodes, List<Edge> edges) {}
}
