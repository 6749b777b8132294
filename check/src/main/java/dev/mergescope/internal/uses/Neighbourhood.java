package dev.mergescope.internal.uses;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.Node;
import dev.mergescope.internal.pipeline.PendingVersions;
import dev.mergescope.internal.schema.Schema;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A history cut down to some nodes, the edges that lead to them, and those edges' sources, since storing takes the time. */
record Neighbourhood(History whole, Predicate<Node> wanted) implements History {
    @Override
    public void writeTo(Sink sink) {
        PendingVersions recorded = new PendingVersions(whole, sink);
        List<Element> added = recorded.elements().toList();
        Set<String> nodes = new HashSet<>();
        Set<String> targets = new HashSet<>();
        added.stream().filter(Node.class::isInstance).map(Node.class::cast).forEach(node -> {
            nodes.add(node.id());
            if (wanted.test(node)) {
                targets.add(node.id());
            }
        });
        // A node can get its name later.
        recorded.changes()
                .forEach(change -> change.set().forEach((id, values) -> {
                    if (values.get("name") instanceof String name
                            && wanted.test(new Node(id, "Renamed", Map.of("name", name)))) {
                        targets.add(id);
                    }
                }));
        Set<String> kept = new HashSet<>(targets);
        for (Element element : added) {
            if (element instanceof Edge edge && targets.contains(edge.target()) && nodes.contains(edge.source())) {
                kept.add(edge.id());
            }
        }
        recorded.store(kept::contains, Neighbourhood::withBodies);
    }

    private static Change withBodies(Change change) {
        Map<String, Map<String, @Nullable Object>> set = new LinkedHashMap<>();
        change.set().forEach((id, values) -> set.put(id, withBody(values)));
        return new Change(
                change.remove(),
                change.add().stream()
                        .map(element -> element instanceof Node node
                                ? new Node(node.id(), node.type(), withBody(node.attributes()))
                                : element)
                        .toList(),
                set);
    }

    /** Under its own name, the hash of a node's text would be no part of the model. */
    private static <V extends @Nullable Object> Map<String, V> withBody(Map<String, V> attributes) {
        Map<String, V> renamed = new HashMap<>();
        attributes.forEach(
                (name, value) -> renamed.put(name.equals(Schema.FINGERPRINT) ? "mergescope:body" : name, value));
        return renamed;
    }
}
