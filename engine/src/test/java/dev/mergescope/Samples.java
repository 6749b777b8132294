package dev.mergescope;

import dev.mergescope.testdata.Item;
import dev.mergescope.testdata.NaiveMerge;
import dev.mergescope.testdata.SampleHistory;
import dev.mergescope.testdata.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Carries the reference's models and answers over to the engine's types, and back. */
final class Samples {
    private Samples() {}

    /** The history in the shared database, in place of whatever was there. */
    static MultiVersionModel stored(SampleHistory history) {
        ModelStore store = ModelStore.on(TestDatabase.emptied());
        store.importHistory(history(history));
        return store.open();
    }

    static History history(SampleHistory history) {
        return sink -> {
            sink.types(new TypeGraph(history.supertypes(), Map.of()));
            for (SampleHistory.Revision revision : history.revisions()) {
                Version version =
                        new Version(revision.name(), revision.parents(), revision.refs(), List.of(), Map.of());
                sink.addSnapshot(version, model(revision.items()).elements(), "");
            }
        };
    }

    static Model model(Set<Item> items) {
        return new Model(
                Item.only(Item.Node.class, items)
                        .map(node -> new Node(node.id(), node.type(), SampleHistory.attributes(node, items)))
                        .toList(),
                Item.only(Item.Edge.class, items)
                        .map(edge -> new Edge(edge.id(), edge.type(), edge.source(), edge.target()))
                        .toList());
    }

    static NaiveMerge.Triplet triplet(Merge merge) {
        return NaiveMerge.Triplet.of(merge.left(), merge.right(), merge.base());
    }

    static NaiveMerge.Conflict naive(Conflict conflict) {
        if (conflict.insertion() instanceof Conflict.NewValue value) {
            return new NaiveMerge.Conflict(
                    new Item.Value(conflict.node(), value.attribute(), value.value()), conflict.node());
        }
        Edge edge = ((Conflict.NewEdge) conflict.insertion()).edge();
        return new NaiveMerge.Conflict(
                new Item.Edge(edge.id(), edge.type(), edge.source(), edge.target()), conflict.node());
    }

    /** Each finding's ids, once for each time that it is reported in the version. */
    static List<Set<String>> in(String version, List<Violation> violations) {
        return violations.stream()
                .filter(found -> found.versions().contains(version))
                .map(found -> Set.copyOf(found.elements()))
                .toList();
    }

    static List<Set<String>> in(Merge merge, List<MergeViolation> violations) {
        return violations.stream()
                .filter(found -> found.merges().contains(merge))
                .map(found -> Set.copyOf(found.elements()))
                .toList();
    }
}
