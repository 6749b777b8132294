package dev.mergescope.internal.uses;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.Node;
import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import dev.mergescope.internal.schema.Schema;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A history cut down to some nodes, the edges that lead to them, and those edges' sources, since storing takes the time. */
record Neighbourhood(History whole, Predicate<Node> wanted) implements History {
    @Override
    public void writeTo(Sink sink) {
        Recording recorded = new Recording(sink);
        whole.writeTo(recorded);
        List<Element> added = recorded.changes.values().stream()
                .flatMap(change -> change.add().stream())
                .toList();
        Set<String> nodes = new HashSet<>();
        Set<String> targets = new HashSet<>();
        added.stream().filter(Node.class::isInstance).map(Node.class::cast).forEach(node -> {
            nodes.add(node.id());
            if (wanted.test(node)) {
                targets.add(node.id());
            }
        });
        // A node can get its name later.
        recorded.changes
                .values()
                .forEach(change -> change.set().forEach((id, values) -> {
                    if (values.get("name") instanceof String name
                            && wanted.test(new Node(id, "Renamed", Map.of("name", name)))) {
                        targets.add(id);
                    }
                }));
        Set<String> kept = new HashSet<>(targets);
        for (Element element : added) {
            if (element instanceof Edge edge && targets.contains(edge.target()) && nodes.contains(edge.source())) {
                kept.addAll(List.of(edge.id(), edge.source()));
            }
        }
        recorded.changes.forEach((version, change) -> sink.add(version, within(kept, change), version.name()));
    }

    private static Change within(Set<String> kept, Change change) {
        Map<String, Map<String, @Nullable Object>> set = new LinkedHashMap<>();
        change.set().keySet().stream()
                .filter(kept::contains)
                .forEach(id -> set.put(id, withBody(requireNonNull(change.set().get(id)))));
        return new Change(
                change.remove().stream().filter(kept::contains).toList(),
                change.add().stream()
                        .filter(element -> kept.contains(element.id()))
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

    /** Holds back the versions that a repository adds to an empty store. */
    private static final class Recording implements Sink {
        final Map<Version, Change> changes = new LinkedHashMap<>();
        private final Sink sink;

        Recording(Sink sink) {
            this.sink = sink;
        }

        @Override
        public void add(Version version, Change change, String fingerprint) {
            changes.put(version, change);
        }

        @Override
        public void origin(Origin origin) {
            sink.origin(origin);
        }

        @Override
        public Optional<Origin> storedOrigin() {
            return sink.storedOrigin();
        }

        @Override
        public void types(TypeGraph types) {
            sink.types(types);
        }

        @Override
        public TypeGraph storedTypes() {
            return sink.storedTypes();
        }

        @Override
        public Optional<Version> find(String fingerprint) {
            return sink.find(fingerprint);
        }

        @Override
        public void keep(Version version) {
            sink.keep(version);
        }

        @Override
        public void addSnapshot(Version version, List<Element> elements, String fingerprint) {
            sink.addSnapshot(version, elements, fingerprint);
        }

        @Override
        public void retire(String version) {
            sink.retire(version);
        }
    }
}
