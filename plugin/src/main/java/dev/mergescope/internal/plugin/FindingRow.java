package dev.mergescope.internal.plugin;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** The columns that all findings have. Neo4j makes a column of each public field. */
public abstract class FindingRow {
    public final String level;
    public final String message;
    public final List<Node> nodes;
    public final List<Relationship> relationships;

    /** Draws the elements together with the nodes that they hang on. */
    FindingRow(Finding finding, List<Node> elements) {
        level = finding.level().toString();
        message = finding.message();
        relationships = elements.stream().flatMap(StoredGraph::ties).toList();
        nodes = Stream.concat(elements.stream(), relationships.stream().flatMap(tie -> Arrays.stream(tie.getNodes())))
                .distinct()
                .toList();
    }

    static Map<String, Object> nodesByVariable(Map<String, String> match, StoredGraph graph) {
        Map<String, Object> bound = new TreeMap<>();
        match.forEach((variable, id) -> bound.put(variable, graph.withId(id)));
        return bound;
    }

    static List<Map<String, Object>> asMaps(List<Merge> merges) {
        return merges.stream()
                .map(merge ->
                        Map.<String, Object>of("left", merge.left(), "right", merge.right(), "base", merge.base()))
                .toList();
    }
}
