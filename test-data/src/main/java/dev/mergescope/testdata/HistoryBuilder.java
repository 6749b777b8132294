package dev.mergescope.testdata;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes a history down as it would be told. Each version starts as a copy of its first parent. */
public final class HistoryBuilder {
    private final Map<String, List<String>> supertypes = new TreeMap<>();
    private final List<SampleHistory.Revision> revisions = new ArrayList<>();
    private Set<Item> items = new LinkedHashSet<>();

    public HistoryBuilder type(String type, String... itsSupertypes) {
        supertypes.put(type, List.of(itsSupertypes));
        return this;
    }

    public HistoryBuilder version(String name, String... parents) {
        items = new LinkedHashSet<>(parents.length == 0 ? Set.of() : build().items(parents[0]));
        revisions.add(new SampleHistory.Revision(name, List.of(parents), new ArrayList<>(), items));
        return this;
    }

    public HistoryBuilder ref(String ref) {
        revisions.get(revisions.size() - 1).refs().add(ref);
        return this;
    }

    public HistoryBuilder add(Item item) {
        items.add(item);
        return this;
    }

    public HistoryBuilder node(String id, String type) {
        return add(new Item.Node(id, type));
    }

    public HistoryBuilder edge(String source, String type, String target) {
        return add(Item.Edge.of(source, type, target));
    }

    /** Null removes the attribute. */
    public HistoryBuilder set(String node, String attribute, @Nullable Object value) {
        items.removeIf(item -> item instanceof Item.Value old
                && old.node().equals(node)
                && old.attribute().equals(attribute));
        return value == null ? this : add(new Item.Value(node, attribute, value));
    }

    /** A node takes its edges and attributes with it. */
    public HistoryBuilder remove(String id) {
        items.removeIf(item -> item.needs().contains(id)
                || (item instanceof Item.Node node && node.id().equals(id))
                || (item instanceof Item.Edge edge && edge.id().equals(id)));
        return this;
    }

    boolean has(Item item) {
        return items.contains(item);
    }

    public SampleHistory build() {
        return new SampleHistory(new TreeMap<>(supertypes), List.copyOf(revisions));
    }
}
