package dev.mergescope.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.ModelStore;
import dev.mergescope.Node;
import dev.mergescope.Origin;
import dev.mergescope.Version;
import dev.mergescope.testdata.OtherRelease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;

/** Loads the jar that users get into a Neo4j that has none of our classes. */
class PluginJarIT {
    private static final Path JAR = Path.of(System.getProperty("plugin.jar"));
    private static final String RULE = """
            // rule: one-superclass
            // message: {c} extends two classes
            MATCH (a:Class)<-[:superclass]-(c:Class)-[:superclass]->(b:Class) RETURN c;
            """;
    private static final List<Map<String, String>> THE_MERGE = List.of(Map.of("left", "L", "right", "R", "base", "B"));

    @TempDir
    static Path home;

    private static Process server;
    private static Driver driver;

    @BeforeAll
    // A read from a pipe ignores an interrupt.
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    static void start() throws IOException {
        Files.copy(JAR, Files.createDirectories(home.resolve("plugins")).resolve(JAR.getFileName()));
        if (OtherRelease.isChosen()) {
            OtherRelease other = OtherRelease.start(home);
            server = other.process();
            driver = GraphDatabase.driver(
                    other.uri(), Config.builder().withTelemetryDisabled(true).build());
            return;
        }
        server = BareServer.start(home);
        String address = server.inputReader().readLine();
        assertThat(address).as(Files.readString(home.resolve("errors"))).startsWith("bolt://");
        driver = GraphDatabase.driver(
                address, Config.builder().withTelemetryDisabled(true).build());
    }

    @AfterAll
    static void stop() throws Exception {
        server.destroyForcibly().waitFor();
        driver.close();
    }

    @BeforeEach
    void importTwoBranches() {
        replaceStore(PluginJarIT::twoBranches);
    }

    /** L deletes d, which R extends and renames. Each gives c a superclass and a name, and R gives d two. */
    private static void twoBranches(History.Sink sink) {
        sink.origin(new Origin(Map.of(), Map.of("rules.test", RULE)));
        List<Element> classes = List.of(
                new Node("a", "Class"),
                new Node("b", "Class"),
                new Node("c", "Class", Map.of("name", "C")),
                new Node("d", "Class"));
        sink.addSnapshot(new Version("B", List.of()), classes, "B");
        sink.add(
                tip("L", "B", "main"),
                new Change(List.of("d"), List.of(extension("c", "a")), Map.of("c", Map.of("name", "Left"))),
                "L");
        sink.add(
                tip("R", "B", "topic"),
                new Change(
                        List.of(),
                        List.of(extension("c", "b"), extension("d", "a"), extension("d", "b")),
                        Map.of("c", Map.of("name", "Right"), "d", Map.of("size", 2L))),
                "R");
    }

    @Test
    void violationsComeWithRealNodesAndRelationships() {
        Record row = only("CALL mergescope.violations($rule, 'all')");

        assertThat(row.get("message").asString()).isEqualTo("d extends two classes");
        assertThat(row.get("versions").asList()).containsExactly("R");
        assertThat(row.get("match").get("c").asNode().get("id").asString()).isEqualTo("d");
        assertThat(ids(row.get("nodes")))
                .containsExactlyInAnyOrder("a", "b", "d", "d-superclass->a", "d-superclass->b");
        assertThat(row.get("relationships").asList(Value::asRelationship)).hasSize(4);
        assertThat(run("CALL mergescope.violations($rule, 'main,B')")).isEmpty();
    }

    @Test
    void aQueryGivesTheModelsOwnNodesRelationshipsAndPaths() {
        Record row = only("""
                CALL mergescope.query('MATCH p = (c {name: $name})-[r]->() RETURN c, r, p, c.name AS name', ['topic', 'B'], {name: 'Right'})
                YIELD version, value, graph RETURN version, graph.c AS c, graph.r AS r, graph.p AS p, value.name AS name, value.c.name AS again""");

        assertThat(row.asMap())
                .containsEntry("version", "topic")
                .containsEntry("name", "Right")
                .containsEntry("again", "Right");
        assertThat(row.get("c").asNode().labels()).containsExactly("Class");
        assertThat(row.get("c").asNode().asMap()).isEqualTo(Map.of("name", "Right"));
        assertThat(row.get("r").asRelationship().type()).isEqualTo("superclass");
        assertThat(row.get("r").asRelationship().startNodeElementId())
                .isEqualTo(row.get("c").asNode().elementId());
        assertThat(row.get("p").asPath().end().elementId()).isEqualTo("R:b");
        assertThatThrownBy(() -> run("CALL mergescope.query('CREATE (n) RETURN n')"))
                .hasMessageContaining("can never write");
        assertThatThrownBy(() -> run("CALL mergescope.query('MATCH (n:Clas) RETURN n')"))
                .hasMessageContaining("did you mean \"Class\"");
        assertThat(run("CALL mergescope.query('MATCH (n:Interface) RETURN n')")).isEmpty();
    }

    @Test
    void trendBlameDiffAndLogNameVersionsAsTheUserDid() {
        assertThat(
                        run(
                                "CALL mergescope.trend($rule, 'main~1,topic') YIELD version, count RETURN version + ' ' + count"))
                .extracting(row -> row.get(0).asString())
                .containsExactly("main~1 0", "topic 1");
        assertThat(only("CALL mergescope.violations($rule, ['topic'])").asMap())
                .containsEntry("names", List.of("topic"))
                .containsEntry("attributes", Map.of("a", Map.of(), "b", Map.of(), "c", Map.of("size", 2L)));
        assertThat(only("CALL mergescope.blame($rule)").asMap())
                .containsEntry("introduced", List.of("R"))
                .containsEntry("mended", List.of());
        assertThat(only("CALL mergescope.diff($rule, 'topic', 'main')").asMap()).containsEntry("change", "removed");
        assertThat(run("CALL mergescope.log('d') YIELD version, change RETURN version + ' ' + change"))
                .extracting(row -> row.get(0).asString())
                .containsExactly("B added", "L removed", "R changed");
    }

    @Test
    void conflictsNameTheDeletedNodeAndTheInsertion() {
        List<Record> rows = run("""
                CALL mergescope.conflicts() YIELD node, insertion, merges
                RETURN node.id AS node, coalesce(insertion.id, insertion.name) AS insertion, merges""");

        assertThat(rows.stream().map(row -> row.get("insertion").asString()))
                .containsExactlyInAnyOrder("d-superclass->a", "d-superclass->b", "size = 2");
        assertThat(rows)
                .allSatisfy(row ->
                        assertThat(row.asMap()).containsEntry("node", "d").containsEntry("merges", THE_MERGE));
    }

    @Test
    void aRuleIsCypherOrTheNameOfABuiltInOne() {
        Record row = only("CALL mergescope.mergeViolations('one-superclass', 'tips')");

        assertThat(row.asMap())
                .containsEntry("message", "c extends two classes")
                .containsEntry("merges", THE_MERGE);
        assertThat(only("CALL mergescope.mergeViolations($rule, 'tips')")).isEqualTo(row);
        assertThat(only("CALL mergescope.mergeViolations('attribute-clash', 'tips')")
                        .asMap())
                .containsEntry("attribute", "name")
                .containsEntry("elements", List.of("c"));
    }

    @Test
    void rulesMayUseNegationAttributesAndPaths() {
        String rule = """
                MATCH (c:Class) WHERE c.name STARTS WITH 'R' AND EXISTS { (c)-[:superclass*]->(:Class) }
                AND NOT EXISTS { (:Class)-[:superclass]->(c) } RETURN c""";

        assertThat(only("CALL mergescope.violations(\"" + rule + "\", 'all')").asMap())
                .containsEntry("elements", List.of("c"))
                .containsEntry("versions", List.of("R"));
    }

    @Test
    void projectGivesOneVersionWithItsAttributes() {
        List<Record> rows = run(
                "CALL mergescope.project('main') YIELD element, attributes RETURN element.id AS id, attributes ORDER BY id");

        assertThat(rows.stream().map(row -> row.get("id").asString()))
                .containsExactly("a", "b", "c", "c-superclass->a");
        assertThat(rows.get(2).get("attributes").asMap()).isEqualTo(Map.of("name", "Left"));
    }

    @Test
    void presenceFollowsTheStoreThroughImports() {
        String query = """
                MATCH (d:MvNode {id: 'd'}), (other:MvStore)
                RETURN [mergescope.present(d, 'main'), mergescope.present('d', 'B'), mergescope.present('nobody', 'B'),
                        mergescope.present(other, 'B'), mergescope.present(null, 'B')] AS answers""";
        assertThat(only(query).get(0).asList()).containsExactly(false, true, false, false, null);

        ModelStore.on(driver).importHistory(sink -> {
            sink.origin(sink.storedOrigin().orElseThrow());
            sink.keep(new Version("B", List.of()));
            sink.keep(tip("R", "B", "main"));
        });

        assertThat(only(query).get(0).asList()).startsWith(true);
    }

    @Test
    void mistakesAreExplainedAndNothingIsWritten() {
        assertThatThrownBy(() -> run("CALL mergescope.violations('one-superclas', 'all')"))
                .hasMessageContaining("did you mean \"one-superclass\"?");
        assertThatThrownBy(() -> run("CALL mergescope.project('mian')")).hasMessageContaining("did you mean \"main\"?");
        assertThatThrownBy(() -> run("CALL mergescope.conflicts(null)")).hasMessageContaining("versions is null");
        assertThatThrownBy(() -> run("CALL mergescope.violations('MATCH (c:Class) DETACH DELETE c', 'all')"))
                .hasMessageContaining("rule:1:");
        assertThat(run("SHOW PROCEDURES YIELD name, mode WHERE name STARTS WITH 'mergescope.' AND mode = 'READ'"))
                .hasSize(10);

        run("MATCH (n) DETACH DELETE n");
        assertThatThrownBy(() -> run("CALL mergescope.conflicts('all')")).hasMessageContaining("run mergescope import");
    }

    @Test
    @Timeout(120)
    void aRunawayCallStopsWhenItIsCancelled() {
        List<Element> nodes = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            nodes.add(new Node("n" + i, "Class", Map.of("n", (long) i)));
        }
        replaceStore(sink -> sink.addSnapshot(new Version("V", List.of()), nodes, "V"));
        var call = CompletableFuture.runAsync(() -> {
            try (var session = driver.session()) {
                session.run(
                                "CALL mergescope.violations($rule, 'all')",
                                Map.of("rule", "MATCH (a), (b), (c), (d) RETURN a"))
                        .consume();
            }
        });

        while (!call.isDone()) {
            run("""
                    SHOW TRANSACTIONS YIELD transactionId AS id, currentQuery AS query, elapsedTime AS time
                    WHERE NOT query STARTS WITH 'SHOW' AND time.milliseconds > 1000
                    TERMINATE TRANSACTIONS id YIELD message RETURN message""");
        }

        assertThatThrownBy(call::join).hasMessageContaining("terminated");
    }

    @Test
    void theJarHoldsNoClassThatAnotherPluginCouldBringToo() throws IOException {
        try (var jar = new JarFile(JAR.toFile())) {
            assertThat(jar.stream().map(entry -> entry.getName()).filter(name -> name.endsWith(".class")))
                    .isNotEmpty()
                    .allMatch(name -> name.startsWith("dev/mergescope/"));
        }
    }

    private static void replaceStore(History history) {
        run("MATCH (n) DETACH DELETE n");
        ModelStore.on(driver).importHistory(history);
    }

    private static Version tip(String name, String parent, String ref) {
        return new Version(name, List.of(parent), List.of(ref), List.of(), Map.of());
    }

    private static Edge extension(String subclass, String superclass) {
        return Edge.of(subclass, "superclass", superclass);
    }

    private static List<String> ids(Value nodes) {
        return nodes.asList(node -> node.asNode().get("id").asString());
    }

    private static Record only(String cypher) {
        List<Record> rows = run(cypher);
        assertThat(rows).hasSize(1);
        return rows.get(0);
    }

    private static List<Record> run(String cypher) {
        return driver.executableQuery(cypher)
                .withParameters(Map.of("rule", RULE))
                .execute()
                .records();
    }
}
