package dev.mergescope.internal.plugin;

import dev.mergescope.Conflict;
import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Node;

/** A row of {@code mergescope.conflicts}: the node that one side deletes, and the edge or value that the other adds. */
public final class ConflictRow extends FindingRow {
    public final Node node;
    public final Node insertion;
    public final List<Map<String, Object>> merges;

    private ConflictRow(Conflict conflict, Node node, Node insertion) {
        super(conflict, List.of(node, insertion));
        this.node = node;
        this.insertion = insertion;
        this.merges = asMaps(conflict.merges());
    }

    static ConflictRow of(Conflict conflict, StoredGraph graph) {
        Node node = graph.withId(conflict.node());
        if (conflict.insertion() instanceof Conflict.NewValue inserted) {
            Node value = StoredGraph.values(node, inserted.attribute()).stream()
                    .filter(candidate -> inserted.value().equals(candidate.getProperty("value")))
                    .findFirst()
                    .orElseThrow();
            return new ConflictRow(conflict, node, value);
        }
        String edge = ((Conflict.NewEdge) conflict.insertion()).edge().id();
        return new ConflictRow(conflict, node, graph.withId(edge));
    }
}
