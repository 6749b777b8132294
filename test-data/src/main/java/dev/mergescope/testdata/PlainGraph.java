package dev.mergescope.testdata;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neo4j.driver.Driver;

/** One model at a time as an ordinary property graph, in which each node and relationship has its id as {@code _id}. */
public final class PlainGraph {
    private static final int BATCH_SIZE = 10_000;

    private final Driver driver;
    private final Function<String, Set<String>> labels;
    /** Neo4j's own ids, which spare an index and a label that the model does not have. */
    private final Map<String, String> elementIds = new HashMap<>();

    private Set<Item> loaded = Set.of();

    /** The function gives a node type together with its supertypes. */
    public PlainGraph(Driver driver, Function<String, Set<String>> labels) {
        this.driver = driver;
        this.labels = labels;
    }

    /** Changes the graph into this model. */
    public void become(Set<Item> model) {
        List<Item> lost = loaded.stream().filter(item -> !model.contains(item)).toList();
        List<Item> gained =
                model.stream().filter(item -> !loaded.contains(item)).toList();
        String setValues = "MATCH (n) WHERE elementId(n) = row[0] SET n += row[1] FINISH";
        run(
                setValues,
                Item.only(Item.Value.class, lost)
                        .map(value ->
                                List.of(elementId(value.node()), Collections.singletonMap(value.attribute(), null))));
        run(
                "MATCH ()-[r]->() WHERE elementId(r) = row DELETE r",
                Item.only(Item.Edge.class, lost).map(edge -> elementId(edge.id())));
        run(
                "MATCH (n) WHERE elementId(n) = row DELETE n",
                Item.only(Item.Node.class, lost).map(node -> elementId(node.id())));
        run(
                "CREATE (n:$(row[1]) {_id: row[0]}) RETURN row[0], elementId(n)",
                Item.only(Item.Node.class, gained)
                        .map(node -> List.of(node.id(), List.copyOf(labels.apply(node.type())))));
        run(
                """
                MATCH (a) WHERE elementId(a) = row[2] MATCH (b) WHERE elementId(b) = row[3]
                CREATE (a)-[r:$(row[1]) {_id: row[0]}]->(b) RETURN row[0], elementId(r)""",
                Item.only(Item.Edge.class, gained)
                        .map(edge ->
                                List.of(edge.id(), edge.type(), elementId(edge.source()), elementId(edge.target()))));
        run(
                setValues,
                Item.only(Item.Value.class, gained)
                        .map(value -> List.of(elementId(value.node()), Map.of(value.attribute(), value.value()))));
        loaded = model;
    }

    /** The distinct sets of ids among the rows of a query that returns a list of ids. */
    public Set<Set<String>> findings(String cypher) {
        return driver.executableQuery(cypher).execute().records().stream()
                .map(row -> Set.copyOf(row.get(0).asList(org.neo4j.driver.Value::asString)))
                .collect(Collectors.toSet());
    }

    private String elementId(String id) {
        return requireNonNull(elementIds.get(id), id);
    }

    private void run(String perRow, Stream<?> items) {
        List<?> rows = items.toList();
        for (int from = 0; from < rows.size(); from += BATCH_SIZE) {
            driver.executableQuery("UNWIND $rows AS row " + perRow)
                    .withParameters(Map.of("rows", rows.subList(from, Math.min(rows.size(), from + BATCH_SIZE))))
                    .execute()
                    .records()
                    .forEach(row ->
                            elementIds.put(row.get(0).asString(), row.get(1).asString()));
        }
    }
}
