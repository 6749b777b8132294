package dev.mergescope.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Merge;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.graph.ChangeTree;
import dev.mergescope.internal.store.StoreState;
import dev.mergescope.internal.store.StoredElement;
import dev.mergescope.testdata.Item;
import dev.mergescope.testdata.NaiveMerge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Builds any version as a plain set in memory, for the baselines. */
final class SingleModels {
    private final List<Item> items = new ArrayList<>();
    private final Map<String, Integer> indexes = new HashMap<>();
    private final ChangeTree changes;

    SingleModels(Delta delta) {
        for (StoredElement element : delta.elements()) {
            if (element instanceof StoredElement.OfNode node) {
                items.add(new Item.Node(node.id(), node.type()));
            } else if (element instanceof StoredElement.OfEdge edge) {
                items.add(new Item.Edge(edge.id(), edge.type(), nodeId(edge.source()), nodeId(edge.target())));
            } else if (element instanceof StoredElement.OfValue value) {
                items.add(new Item.Value(nodeId(value.owner()), value.attribute(), value.value()));
            }
        }
        delta.versions().forEach(version -> indexes.put(version.name(), version.index()));
        changes = new StoreState(delta.after(), delta.versions()).changes();
    }

    private String nodeId(int key) {
        return ((Item.Node) items.get(key)).id();
    }

    Set<Item> version(String name) {
        return changes.content(requireNonNull(indexes.get(name))).stream()
                .mapToObj(items::get)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    NaiveMerge merge(Merge merge) {
        return new NaiveMerge(version(merge.base()), version(merge.left()), version(merge.right()));
    }
}
