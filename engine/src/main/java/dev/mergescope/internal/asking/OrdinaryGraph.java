package dev.mergescope.internal.asking;

import dev.mergescope.Edge;
import dev.mergescope.Model;
import dev.mergescope.Node;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.query.Literals;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes one version as the Cypher statements that create it as an ordinary graph. */
public final class OrdinaryGraph {
    /** The label and the property by which the statements find nodes again. The last ones take the label away. */
    private static final String LABEL = "MergescopeExport";

    private static final String ID = "_id";
    private static final int BATCH_SIZE = 1000;

    private OrdinaryGraph() {}

    /** A node gets its type and supertypes as labels, and each element its id as {@code _id}. */
    public static Stream<String> statements(Model model, TypeGraph types) {
        Stream<String> nodes = inBatches(
                model.nodes(),
                Node::type,
                node -> List.of(node.id(), node.attributes()),
                type -> "CREATE (n:" + LABEL
                        + types.withSupertypes(type).stream()
                                .map(label -> ":" + Literals.name(label))
                                .collect(Collectors.joining())
                        + ") SET n = row[1], n." + ID + " = row[0]");
        Stream<String> edges = inBatches(
                model.edges(),
                Edge::type,
                edge -> List.of(edge.id(), edge.source(), edge.target()),
                type -> "MATCH (a:" + LABEL + " {" + ID + ": row[1]}) MATCH (b:" + LABEL + " {" + ID
                        + ": row[2]}) CREATE (a)-[:" + Literals.name(type) + " {" + ID + ": row[0]}]->(b)");
        return Stream.of(
                        Stream.of("CREATE INDEX " + LABEL + " IF NOT EXISTS FOR (n:" + LABEL + ") ON (n." + ID + ")"),
                        nodes,
                        Stream.of("CALL db.awaitIndex('" + LABEL + "')"),
                        edges,
                        Stream.of(
                                "DROP INDEX " + LABEL,
                                "MATCH (n:" + LABEL + ") CALL (n) { REMOVE n:" + LABEL + " } IN TRANSACTIONS"))
                .flatMap(statements -> statements);
    }

    private static <T> Stream<String> inBatches(
            List<T> elements, Function<T, String> type, Function<T, Object> row, UnaryOperator<String> creation) {
        return elements.stream()
                .collect(Collectors.groupingBy(type, TreeMap::new, Collectors.mapping(row, Collectors.toList())))
                .entrySet()
                .stream()
                .flatMap(same -> IntStream.iterate(
                                0, from -> from < same.getValue().size(), from -> from + BATCH_SIZE)
                        .mapToObj(from -> same.getValue()
                                .subList(from, Math.min(same.getValue().size(), from + BATCH_SIZE)))
                        .map(rows -> "UNWIND " + Literals.of(rows) + " AS row " + creation.apply(same.getKey())));
    }
}
