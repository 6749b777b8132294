package dev.mergescope.internal.embedded;

import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.schema.Schema;
import java.util.concurrent.TimeUnit;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Writes a first import into a running Neo4j through its Java API, which has no query to plan. It takes no write lock. */
record DirectLoader(GraphDatabaseService database) {
    /** Those that the engine's reading queries use. */
    void createIndexes() {
        try (Transaction transaction = database.beginTx()) {
            for (String property : new String[] {Schema.KEY, "digest"}) {
                transaction
                        .schema()
                        .indexFor(Label.label(Schema.ELEMENT))
                        .on(property)
                        .create();
            }
            transaction.commit();
        }
        try (Transaction transaction = database.beginTx()) {
            transaction.schema().awaitIndexesOnline(1, TimeUnit.HOURS);
        }
    }

    /** In one transaction, so the import has to fit in the heap. */
    void replaceContent(Delta delta) {
        try (Transaction transaction = database.beginTx()) {
            transaction.getAllRelationships().forEach(Relationship::delete);
            transaction.getAllNodes().forEach(Node::delete);
            transaction.commit();
        }
        NumberedGraph graph = new NumberedGraph(delta);
        try (Transaction transaction = database.beginTx()) {
            Node[] nodes = new Node[graph.nodeCount()];
            for (int number = 0; number < nodes.length; number++) {
                nodes[number] = transaction.createNode(
                        graph.labels(number).stream().map(Label::label).toArray(Label[]::new));
                graph.properties(number).forEach(nodes[number]::setProperty);
            }
            for (int number = 0; number < nodes.length; number++) {
                for (NumberedGraph.NewRelationship link : graph.relationships(number)) {
                    Relationship created = nodes[link.from()].createRelationshipTo(
                            nodes[link.to()], RelationshipType.withName(link.type()));
                    link.properties().forEach(created::setProperty);
                }
            }
            transaction.commit();
        }
    }
}
