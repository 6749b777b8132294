package dev.mergescope.internal.store;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Model;
import dev.mergescope.Node;
import dev.mergescope.internal.schema.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** Some stored elements together with the nodes that they hang on, and their translation back: the paper's origin. */
public record Fragment(Map<Integer, StoredElement> byKey) {
    public StoredElement get(int key) {
        return requireNonNull(byKey.get(key));
    }

    /** The id of a node or edge. */
    public String id(int key) {
        return StoredElement.idOf(get(key)).orElseThrow();
    }

    public Edge edge(StoredElement.OfEdge edge) {
        return new Edge(edge.id(), edge.type(), id(edge.source()), id(edge.target()));
    }

    public boolean isFingerprint(int key) {
        return get(key) instanceof StoredElement.OfValue value
                && value.attribute().equals(Schema.FINGERPRINT);
    }

    public RoaringBitmap withoutFingerprints(RoaringBitmap keys) {
        return RoaringBitmap.bitmapOf(
                keys.stream().filter(key -> !isFingerprint(key)).toArray());
    }

    /** The nodes and edges with these keys. The values among the keys become attributes of those nodes. */
    public Model model(RoaringBitmap keys) {
        Map<Integer, Map<String, Object>> attributes = new HashMap<>();
        List<StoredElement.OfNode> nodes = new ArrayList<>();
        List<Edge> edges = new ArrayList<>();
        keys.forEach((int key) -> {
            StoredElement element = get(key);
            if (element instanceof StoredElement.OfValue value) {
                attributes
                        .computeIfAbsent(value.owner(), owner -> new HashMap<>())
                        .put(value.attribute(), value.value());
            } else if (element instanceof StoredElement.OfEdge edge) {
                edges.add(edge(edge));
            } else {
                nodes.add((StoredElement.OfNode) element);
            }
        });
        return new Model(
                nodes.stream()
                        .map(node -> new Node(node.id(), node.type(), attributes.getOrDefault(node.key(), Map.of())))
                        .toList(),
                edges);
    }

    /** The maximally preserving modification that loses and gains these keys. */
    public Change change(RoaringBitmap lost, RoaringBitmap gained) {
        List<String> remove = new ArrayList<>();
        Map<String, Map<String, @Nullable Object>> set = new TreeMap<>();
        lost.forEach((int key) -> {
            if (!(get(key) instanceof StoredElement.OfValue value)) {
                remove.add(id(key));
            } else if (!lost.contains(value.owner())) {
                set.computeIfAbsent(id(value.owner()), owner -> new TreeMap<>()).put(value.attribute(), null);
            }
        });
        gained.forEach((int key) -> {
            if (get(key) instanceof StoredElement.OfValue value && !gained.contains(value.owner())) {
                set.computeIfAbsent(id(value.owner()), owner -> new TreeMap<>()).put(value.attribute(), value.value());
            }
        });
        Collections.sort(remove);
        return new Change(remove, model(gained).elements(), set);
    }
}
