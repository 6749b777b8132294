package dev.mergescope.internal.plugin;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Edge;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.QueryResult;
import dev.mergescope.internal.asking.NestedValues;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;

/**
 * A version's nodes, edges and paths as a driver and the Browser expect them, though the database has no such ones. Neo4j
 * takes a negative id to mean that. Its interfaces have dozens of methods for changes, so these are proxies.
 */
final class VirtualGraph {
    private static final AtomicLong NUMBERS = new AtomicLong(-2);

    private final MultiVersionModel model;
    private final String version;
    private final Map<String, Node> nodes = new HashMap<>();
    private final Map<String, Relationship> relationships = new HashMap<>();

    VirtualGraph(MultiVersionModel model, QueryResult result) {
        this.model = model;
        this.version = result.version();
        Set<String> ends = new HashSet<>();
        NestedValues.replaced(
                result.rows(),
                value -> value instanceof Edge edge && ends.addAll(List.of(edge.source(), edge.target())));
        model.elements(version, ends).values().forEach(this::of);
    }

    /** Other values stay as they are. */
    Object of(Object value) {
        if (value instanceof dev.mergescope.Node node) {
            return nodes.computeIfAbsent(
                    node.id(),
                    id -> entity(
                            Node.class,
                            id,
                            node.attributes(),
                            Map.of(
                                    "getLabels",
                                    model.types().withSupertypes(node.type()).stream()
                                            .map(Label::label)
                                            .toList())));
        }
        if (value instanceof Edge edge) {
            Node start = requireNonNull(nodes.get(edge.source()));
            Node end = requireNonNull(nodes.get(edge.target()));
            return relationships.computeIfAbsent(
                    edge.id(),
                    id -> entity(
                            Relationship.class,
                            id,
                            Map.of(),
                            Map.of(
                                    "getType",
                                    RelationshipType.withName(edge.type()),
                                    "getStartNode",
                                    start,
                                    "getEndNode",
                                    end,
                                    "getStartNodeId",
                                    numberOf(start),
                                    "getEndNodeId",
                                    numberOf(end),
                                    "getNodes",
                                    new Node[] {start, end})));
        }
        if (value instanceof QueryResult.Route route) {
            List<Object> stops = route.nodes().stream().map(this::of).toList();
            return proxy(
                    Path.class,
                    Map.of(
                            "nodes",
                            stops,
                            "relationships",
                            route.edges().stream().map(this::of).toList(),
                            "length",
                            route.edges().size(),
                            "startNode",
                            stops.get(0),
                            "endNode",
                            stops.get(stops.size() - 1),
                            "hashCode",
                            route.hashCode(),
                            "toString",
                            route.toString()),
                    Map.of());
        }
        return value;
    }

    @SuppressWarnings("removal")
    private static long numberOf(Node node) {
        return node.getId();
    }

    private <T> T entity(Class<T> sort, String id, Map<String, Object> properties, Map<String, Object> further) {
        long number = NUMBERS.getAndDecrement();
        Map<String, Object> answers = new HashMap<>(further);
        answers.putAll(Map.of(
                "getId",
                number,
                "getElementId",
                version + ":" + id,
                "getAllProperties",
                properties,
                "getPropertyKeys",
                properties.keySet(),
                "hashCode",
                (int) number,
                "toString",
                id));
        return proxy(sort, answers, properties);
    }

    private static <T> T proxy(Class<T> sort, Map<String, Object> answers, Map<String, Object> properties) {
        return sort.cast(Proxy.newProxyInstance(
                sort.getClassLoader(), new Class<?>[] {sort}, (self, method, arguments) -> switch (method.getName()) {
                    case "equals" -> sort.isInstance(arguments[0]) && self.hashCode() == arguments[0].hashCode();
                    case "hasProperty" -> properties.containsKey(arguments[0]);
                    case "getProperty" ->
                        properties.getOrDefault(arguments[0], arguments.length > 1 ? arguments[1] : null);
                    default ->
                        Optional.ofNullable(answers.get(method.getName()))
                                .orElseThrow(
                                        () -> new MergescopeException(
                                                "what mergescope.query returns is not in the database; go on from it within that query"));
                }));
    }
}
