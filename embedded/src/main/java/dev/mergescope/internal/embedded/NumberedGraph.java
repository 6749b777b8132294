package dev.mergescope.internal.embedded;

import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.comb.GraphRecords;
import dev.mergescope.internal.comb.Marks;
import dev.mergescope.internal.schema.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A first import's nodes and relationships. An element's node has its key for a number, and the versions follow. */
final class NumberedGraph {
    private final Delta delta;
    private final GraphRecords records;
    private final int elementCount;
    /** By key, where an element's marks start. */
    private final int[] starts;
    /** A version's index for {@code cv}, and its complement for {@code dv}. */
    private final int[] marks;

    record NewRelationship(int from, String type, int to, Map<String, Object> properties) {}

    NumberedGraph(Delta delta) {
        this.delta = delta;
        records = new GraphRecords(delta.elements());
        elementCount = delta.elements().size();
        starts = new int[elementCount + 1];
        for (Marks ofVersion : delta.marks()) {
            ofVersion.created().forEach((int key) -> starts[key]++);
            ofVersion.deleted().forEach((int key) -> starts[key]++);
        }
        Arrays.parallelPrefix(starts, Math::addExact);
        marks = new int[starts[elementCount]];
        for (int index = 0; index < delta.marks().size(); index++) {
            int version = index;
            delta.marks().get(index).created().forEach((int key) -> marks[--starts[key]] = version);
            delta.marks().get(index).deleted().forEach((int key) -> marks[--starts[key]] = ~version);
        }
    }

    int nodeCount() {
        return elementCount + delta.versions().size();
    }

    List<String> labels(int node) {
        return node < elementCount ? GraphRecords.labels(delta.elements().get(node)) : List.of(Schema.VERSION);
    }

    Map<String, Object> properties(int node) {
        return node < elementCount
                ? records.properties(delta.elements().get(node))
                : GraphRecords.properties(delta.versions().get(node - elementCount));
    }

    /** Those that belong to the node. Neo4j reads all of a node's relationships to follow one, so they go side by side. */
    List<NewRelationship> relationships(int node) {
        List<NewRelationship> all = new ArrayList<>();
        if (node < elementCount) {
            GraphRecords.links(delta.elements().get(node))
                    .forEach(link -> all.add(new NewRelationship(link.from(), link.type(), link.to(), Map.of())));
            for (int at = starts[node]; at < starts[node + 1]; at++) {
                int mark = marks[at];
                all.add(new NewRelationship(
                        node, mark < 0 ? "dv" : "cv", elementCount + (mark < 0 ? ~mark : mark), Map.of()));
            }
            return all;
        }
        for (int parent : delta.versions().get(node - elementCount).parents()) {
            all.add(new NewRelationship(elementCount + parent, "suc", node, Map.of("order", (long) all.size())));
        }
        return all;
    }
}
