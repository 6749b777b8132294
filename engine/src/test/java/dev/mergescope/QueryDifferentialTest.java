package dev.mergescope;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.asking.OrdinaryGraph;
import dev.mergescope.testdata.Item;
import dev.mergescope.testdata.PlainGraph;
import dev.mergescope.testdata.RandomHistory;
import dev.mergescope.testdata.SampleHistory;
import dev.mergescope.testdata.TestDatabase;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Session;
import org.neo4j.driver.types.Path;
import org.neo4j.driver.types.Relationship;

/** Random queries, held to Neo4j on each version as an ordinary graph. Run with {@code -Dseeds=N} for more. */
class QueryDifferentialTest {
    private static final Map<String, Object> PARAMETERS = Map.of("name", "a");

    static LongStream seeds() {
        return LongStream.range(100, 100 + Long.getLong("seeds", 1));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void agreesWithNeo4j(long seed) {
        SampleHistory history = RandomHistory.of(seed, 9);
        List<String> queries = RandomQueries.of(seed);
        Map<List<String>, List<String>> expected = new HashMap<>();
        PlainGraph graph = new PlainGraph(TestDatabase.emptied(), history::labels);
        for (SampleHistory.Revision revision : history.revisions()) {
            graph.become(revision.items());
            queries.forEach(query -> expected.put(List.of(query, revision.name()), byNeo4j(query)));
        }
        assertThat(expected.values()).filteredOn(rows -> rows.size() > 1).hasSizeGreaterThan(expected.size() / 2);

        MultiVersionModel model = Samples.stored(history);
        SoftAssertions.assertSoftly(softly ->
                queries.forEach(query -> softly.assertThatCode(() -> model.query(query, Scope.all(), PARAMETERS)
                                .forEach(result -> assertThat(inOrder(
                                                query, result.rows().stream().map(QueryDifferentialTest::text)))
                                        .as(result.version())
                                        .isEqualTo(expected.get(List.of(query, result.version())))))
                        .as(query)
                        .doesNotThrowAnyException()));
    }

    @Test
    void anExportedVersionIsTheOrdinaryGraph() {
        SampleHistory history = RandomHistory.of(7, 1);
        Set<Item> items = new HashSet<>(history.revisions().get(0).items());
        items.add(new Item.Node("'\\u0027;\n", "\\u0060`\\"));
        items.add(new Item.Value("'\\u0027;\n", "\\u0060", "\\u0027\\"));
        List<String> queries = List.of("MATCH (a) RETURN a, labels(a)", "MATCH p = ()-->() RETURN p");
        new PlainGraph(TestDatabase.emptied(), history::labels).become(items);
        List<List<String>> expected =
                queries.stream().map(QueryDifferentialTest::byNeo4j).toList();

        try (Session session = TestDatabase.emptied().session()) {
            OrdinaryGraph.statements(Samples.model(items), new TypeGraph(history.supertypes(), Map.of()))
                    .forEach(statement -> session.run(statement).consume());
        }

        assertThat(queries.stream().map(QueryDifferentialTest::byNeo4j)).isEqualTo(expected);
    }

    private static List<String> byNeo4j(String query) {
        Stream<String> rows = TestDatabase.driver()
                .executableQuery(query.replaceAll("elementId\\((\\w)\\)", "$1._id"))
                .withParameters(PARAMETERS)
                .execute()
                .records()
                .stream()
                .map(row -> text(row.keys().stream()
                        .collect(
                                HashMap<String, Object>::new,
                                (map, key) -> map.put(
                                        key.replaceAll("(\\w)\\._id", "elementId($1)"),
                                        row.get(key).asObject()),
                                Map::putAll)));
        return inOrder(query, rows);
    }

    private static List<String> inOrder(String query, Stream<String> rows) {
        return (query.matches(".*RETURN.*ORDER BY.*") ? rows : rows.sorted()).toList();
    }

    /** Cypher leaves the order of most lists open. */
    private static String text(Object value) {
        if (value instanceof Map<?, ?> map) {
            return text(map.entrySet().stream()
                    .filter(entry -> !entry.getKey().equals("_id"))
                    .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
                    .toList());
        }
        if (value instanceof List<?> items) {
            return items.stream()
                    .filter(item -> !"_id".equals(item))
                    .map(QueryDifferentialTest::text)
                    .sorted()
                    .toList()
                    .toString();
        }
        if (value instanceof Path path) {
            return Stream.of(path.nodes(), path.relationships())
                    .flatMap(parts -> StreamSupport.stream(parts.spliterator(), false))
                    .map(QueryDifferentialTest::text)
                    .collect(Collectors.joining());
        }
        if (value instanceof QueryResult.Route route) {
            return Stream.concat(route.nodes().stream(), route.edges().stream())
                    .map(QueryDifferentialTest::text)
                    .collect(Collectors.joining());
        }
        if (value instanceof org.neo4j.driver.types.Node node) {
            return node.get("_id").asString() + text(node.asMap());
        }
        if (value instanceof Relationship edge) {
            return edge.get("_id").asString() + ":" + edge.type();
        }
        if (value instanceof Node node) {
            return node.id() + text(node.attributes());
        }
        return value instanceof Edge edge
                ? edge.id() + ":" + edge.type()
                : value instanceof String ? "'" + value + "'" : String.valueOf(value);
    }
}
