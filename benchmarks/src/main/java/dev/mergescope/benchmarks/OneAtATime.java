package dev.mergescope.benchmarks;

import dev.mergescope.TypeGraph;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.Item;
import dev.mergescope.testdata.PlainGraph;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neo4j.driver.Driver;

/** The baseline: the same rules on the same Neo4j, with one model loaded as an ordinary property graph. */
final class OneAtATime {
    private static final int RUNS = 5;

    private final PlainGraph graph;
    private final Driver driver;

    OneAtATime(Driver driver, TypeGraph types) {
        this.driver = driver;
        this.graph = new PlainGraph(driver, types::withSupertypes);
    }

    /** Not timed. Neo4j plans the rules anew for each model. */
    void load(Set<Item> model) {
        graph.become(model);
        driver.executableQuery("CALL db.clearQueryCaches()").execute();
    }

    /** The seconds that the rule takes on the loaded model, on which it must have just these matches. */
    double time(Rule rule, Stream<Map<String, String>> expected, String where) {
        List<String> nodes = rule.internalDefinition().branches().get(0).names().entrySet().stream()
                .filter(name -> !name.getValue().isEdge())
                .map(Map.Entry::getKey)
                .toList();
        StringJoiner distinct = new StringJoiner(" AND ", " WITH * WHERE ", "").add("true");
        nodes.forEach(a -> nodes.stream().filter(b -> a.compareTo(b) < 0).forEach(b -> distinct.add(a + " <> " + b)));
        String cypher = rule.text().substring(0, rule.text().lastIndexOf("RETURN"))
                + distinct
                + nodes.stream().map(node -> node + "._id").collect(Collectors.joining(", ", " RETURN [", "]"));
        Set<Set<String>> ours = expected.map(
                        match -> nodes.stream().map(match::get).collect(Collectors.toSet()))
                .collect(Collectors.toSet());
        Stopwatch.requireEqual(ours, graph.findings(cypher), rule.name() + " in " + where);
        return Stopwatch.warm(RUNS, () -> graph.findings(cypher));
    }
}
