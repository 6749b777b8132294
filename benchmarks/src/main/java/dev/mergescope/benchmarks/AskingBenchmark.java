package dev.mergescope.benchmarks;

import dev.mergescope.Model;
import dev.mergescope.ModelStore;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.internal.asking.OrdinaryGraph;
import dev.mergescope.internal.embedded.EmbeddedNeo4j;
import dev.mergescope.internal.embedded.StoreFolder;
import dev.mergescope.internal.embedded.TemporaryFolder;
import dev.mergescope.rules.Rule;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "asking",
        description = "Queries, trends and blame on a store, against one version as an ordinary graph; warm.")
final class AskingBenchmark implements Callable<Integer> {
    private static final int RUNS = 7;

    /** NAME stands for a node's name, or for its id in a model without names. */
    private static final List<String> QUERIES = """
            MATCH (t:Type) RETURN count(t)
            MATCH (m:Method)<-[:calls]-() WITH m, count(*) AS n ORDER BY n DESC LIMIT 10 RETURN NAME(m), n
            MATCH (t:Type)-[:declares]->(m:Method) WITH t, count(m) AS n WHERE n > 50 RETURN NAME(t), n
            MATCH (m:Method) WHERE NOT ()-[:calls]->(m) RETURN count(m)
            MATCH (t:Type) OPTIONAL MATCH (t)-[:extends]->(s) RETURN count(t), count(s)
            MATCH p = (t:Type)-[:extends*]->(:Type) RETURN max(length(p))
            MATCH (t:Type) WHERE NAME(t) CONTAINS 'Engine' RETURN t
            MATCH (a:Type)-[:declares]->()-[:uses]->(b:Type) WITH b, count(DISTINCT a) AS n RETURN max(n)
            MATCH (m:Method)-[:overrides]->(o)<-[:declares]-(t) RETURN NAME(t) AS type, count(*) AS n ORDER BY n DESC LIMIT 5
            MATCH (t:Type)-[:extends]->() RETURN NAME(t) AS name UNION MATCH (t:Type)-[:implements]->() RETURN NAME(t) AS name
            """.lines().toList();

    private static final Rule COUNTED = Rule.parse("MATCH (m:Method)-[:overrides]->(o:Method) RETURN m, o");

    private static final Rule NATURAL_CYCLE = Rule.parse("MATCH (a:Package)-[:dependsOn*]->(a) RETURN a");
    private static final Rule PLAIN_CYCLE =
            Rule.parse("MATCH (a:Package)-[:dependsOn]->(b:Package)-[:dependsOn]->(a) RETURN a, b");

    @Parameters(index = "0", paramLabel = "STORE", description = "The folder of a store of Java code.")
    Path store;

    @Option(names = "--of", paramLabel = "VERSION", description = "The version to query (default: the last).")
    @Nullable
    String chosen;

    @Override
    public Integer call() {
        try (EmbeddedNeo4j ours = EmbeddedNeo4j.start(new StoreFolder(store).home());
                TemporaryFolder folder = new TemporaryFolder();
                EmbeddedNeo4j ordinary = EmbeddedNeo4j.start(folder.path());
                Session baseline = ordinary.driver().session()) {
            MultiVersionModel model = ModelStore.on(ours.driver()).open();
            String version = chosen != null
                    ? chosen
                    : model.versions().get(model.versions().size() - 1).name();
            Model content = model.project(version);
            OrdinaryGraph.statements(content, model.types())
                    .forEach(statement -> baseline.run(statement).consume());
            boolean hasNames =
                    content.nodes().stream().anyMatch(node -> node.attributes().containsKey("name"));
            for (String shape : QUERIES) {
                String query = shape.replaceAll("NAME\\((\\w)\\)", hasNames ? "$1.name" : "elementId($1)");
                String plain = shape.replaceAll("NAME\\((\\w)\\)", hasNames ? "$1.name" : "$1._id");
                AtomicInteger ourRows = new AtomicInteger();
                AtomicInteger plainRows = new AtomicInteger();
                Runnable asked = () -> ourRows.set(model.query(query, Scope.of(List.of(version)), Map.of())
                        .findFirst()
                        .orElseThrow()
                        .rows()
                        .size());
                Runnable run = () -> plainRows.set(baseline.executeRead(
                        transaction -> transaction.run(plain).list().size()));
                Stopwatch.printRatio(
                        query.substring(0, Math.min(query.length(), 66)),
                        Stopwatch.warm(RUNS, asked),
                        Stopwatch.warm(RUNS, run));
                Stopwatch.requireEqual(ourRows.get(), plainRows.get(), query);
            }
            histories(
                    model,
                    Stopwatch.warm(
                            RUNS,
                            () -> baseline.run(COUNTED.text().replace("m, o", "count(*)"))
                                    .consume()));
        }
        return 0;
    }

    private static void histories(MultiVersionModel model, double oneVersion) {
        double tips = Stopwatch.warm(
                RUNS, () -> model.check(Scope.tips()).violations(COUNTED).forEach(found -> {}));
        double trend = Stopwatch.warm(RUNS, () -> model.check(Scope.all()).trend(COUNTED));
        double blame = Stopwatch.warm(
                RUNS, () -> model.check(Scope.all()).blame(COUNTED).forEach(found -> {}));
        Stopwatch.printRatio("A trend of all versions / a check of the tips", trend, tips);
        Stopwatch.printRatio("A blame of all versions / a check of the tips", blame, tips);
        Stopwatch.printRatio(
                "Each version as a loaded ordinary graph / a trend",
                oneVersion * model.versions().size(),
                trend);
        String count = COUNTED.text().replace("m, o", "count(*)");
        List<String> sample = IntStream.range(0, 20)
                .mapToObj(part -> model.versions()
                        .get((2 * part + 1) * model.versions().size() / 40)
                        .name())
                .toList();
        double each = Stopwatch.once(
                        () -> model.query(count, Scope.of(sample), Map.of()).forEach(result -> {}))
                * model.versions().size()
                / sample.size();
        Stopwatch.printRatio("A query of each version / a trend", each, trend);
        Stopwatch.printRatio("A query of each version / a blame", each, blame);
        if (model.check(Scope.tips()).warnings(PLAIN_CYCLE).isEmpty()) {
            Stopwatch.printRatio(
                    "Package cycles of any length / of two packages",
                    Stopwatch.warm(RUNS, () -> model.check(Scope.all()).trend(NATURAL_CYCLE)),
                    Stopwatch.warm(RUNS, () -> model.check(Scope.all()).trend(PLAIN_CYCLE)));
        }
    }
}
