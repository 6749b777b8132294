package dev.mergescope.internal.serve;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;

/** A row of {@code mergescope.forecast}: a branch or a finding. Neo4j makes a column of each public field. */
public final class ForecastRow {
    public final String kind;
    public final List<String> branches;
    public final @Nullable String status;
    public final @Nullable Long position;
    public final @Nullable String level;
    public final @Nullable String rule;
    public final @Nullable String message;
    public final boolean current;
    public final ZonedDateTime asOf;
    public final Node node;
    public final List<Node> nodes;
    public final List<Relationship> relationships;
    public final @Nullable Boolean own;
    public final @Nullable Boolean fullyChecked;
    public final List<String> unchecked;

    ForecastRow(Node node, boolean current, ZonedDateTime asOf) {
        boolean isBranch = node.hasLabel(ForecastGraph.LANDING);
        this.kind = isBranch ? "branch" : "finding";
        this.branches = isBranch
                ? List.of((String) node.getProperty("name"))
                : List.of((String[]) node.getProperty("branches"));
        this.status = (String) node.getProperty("status", null);
        this.position = (Long) node.getProperty("position", null);
        this.level = (String) node.getProperty("level", null);
        this.rule = (String) node.getProperty("rule", null);
        this.message = (String) node.getProperty(isBranch ? "reason" : "message", null);
        this.own = (Boolean) node.getProperty("own", null);
        this.fullyChecked = (Boolean) node.getProperty("fullyChecked", null);
        this.unchecked = List.of((String[]) node.getProperty("unchecked", new String[0]));
        this.current = current;
        this.asOf = asOf;
        this.node = node;
        List<Relationship> links =
                node.getRelationships(Direction.OUTGOING).stream().toList();
        this.relationships = Stream.concat(
                        links.stream(), links.stream().flatMap(link -> endsOfEdge(link.getEndNode())))
                .distinct()
                .toList();
        this.nodes = Stream.concat(Stream.of(node), relationships.stream().flatMap(link -> Stream.of(link.getNodes())))
                .distinct()
                .toList();
    }

    private static Stream<Relationship> endsOfEdge(Node subject) {
        return Stream.concat(
                subject.getRelationships(Direction.INCOMING, RelationshipType.withName("source")).stream(),
                subject.getRelationships(Direction.OUTGOING, RelationshipType.withName("target")).stream());
    }
}
