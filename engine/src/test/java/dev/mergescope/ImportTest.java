package dev.mergescope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.comb.DeltaWriter;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.verify.Verification;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.HistoryBuilder;
import dev.mergescope.testdata.RandomHistory;
import dev.mergescope.testdata.SampleHistory;
import dev.mergescope.testdata.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportTest {
    private static final Rule RULE =
            Rule.parse("// message: {a.name}\nMATCH (a)-[:extends]->(b) WHERE NOT (b)-[:uses]->() RETURN a");

    private final ModelStore store = ModelStore.on(TestDatabase.emptied());
    private final DriverDatabase database = new DriverDatabase(TestDatabase.driver(), null);

    private static List<Object> everything(MultiVersionModel model) {
        Check check = model.check(Scope.all());
        return Stream.of(
                        model.versions().stream(),
                        check.violations(RULE),
                        check.conflicts(),
                        check.mergeViolations(RULE),
                        check.attributeClashes())
                .<Object>flatMap(part -> part)
                .toList();
    }

    private static List<Map<String, Object>> run(String cypher) {
        return TestDatabase.driver().executableQuery(cypher).execute().records().stream()
                .map(row -> row.asMap())
                .toList();
    }

    private static List<Map<String, Object>> dump() {
        return run(
                "MATCH (n) RETURN elementId(n), labels(n), COUNT { (n)--() }, n.stamp, n.refs, n.writer ORDER BY elementId(n)");
    }

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void importsInPiecesGiveTheFindingsOfAFreshImport(long seed) {
        SampleHistory history = RandomHistory.of(seed, 14);
        new Random(seed)
                .ints(3, 1, 14)
                .sorted()
                .forEach(count -> store.importHistory(Samples.history(history.prefix(count))));
        store.importHistory(Samples.history(history));
        List<Object> inPieces = everything(store.open());

        assertThat(Verification.of(database).differences()).isEmpty();
        assertThat(inPieces).isEqualTo(everything(Samples.stored(history)));
    }

    @Test
    void aForcePushRetiresAVersionThatCanStillBeNamed() {
        store.importHistory(Samples.history(new HistoryBuilder()
                .version("v1")
                .ref("main")
                .node("a", "Class")
                .version("draft", "v1")
                .ref("topic")
                .ref("gone")
                .node("b", "Class")
                .build()));
        ImportResult result = store.importHistory(Samples.history(new HistoryBuilder()
                .version("v1")
                .ref("main")
                .node("a", "Class")
                .version("final", "v1")
                .ref("topic")
                .node("c", "Class")
                .build()));
        MultiVersionModel model = store.open();

        assertThat(result).isEqualTo(new ImportResult(1, 1, 3, 1, true));
        assertThat(model.versions()).map(Version::name).containsExactly("v1", "final");
        assertThat(model.version("topic").name()).isEqualTo("final");
        assertThat(model.project("draft").nodes()).map(Node::id).containsExactly("a", "b");
        assertThatThrownBy(() -> model.version("gone")).hasMessageStartingWith("unknown version");
        assertThat(Verification.of(database).differences()).isEmpty();
    }

    @Test
    void nothingNewAndRefusedSourcesChangeNothing() {
        store.importHistory(Samples.history(SampleHistory.paper()));
        var before = dump();

        assertThat(store.importHistory(Samples.history(SampleHistory.paper())).changed())
                .isFalse();
        assertThatThrownBy(() -> store.importHistory(
                        Samples.history(new HistoryBuilder().version("other").build())))
                .hasMessageContaining("shares no version");
        assertThatThrownBy(() -> store.importHistory(Samples.history(
                        new HistoryBuilder().version("M1").node("c1", "Class").build())))
                .hasMessageContaining("\"M1\" differs from the stored one");
        assertThatThrownBy(() ->
                        store.importHistory(sink -> sink.origin(new Origin(Map.of("include", "src"), Map.of()))))
                .hasMessageContaining("use the same source and options");
        assertThatThrownBy(() -> store.importHistory(sink -> {
                    Samples.history(SampleHistory.paper()).writeTo(sink);
                    sink.add(
                            new Version("M4", List.of("M2")),
                            new Change(List.of(), List.of(new Node("c4", "Interface")), Map.of()),
                            "");
                }))
                .hasMessageContaining("changes its type from \"Class\" to \"Interface\"");
        assertThat(dump()).isEqualTo(before);
    }

    @ParameterizedTest(name = "stopped after batch {0}")
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void anImportThatStopsLeavesTheLastCompleteState(int batches) {
        SampleHistory history = RandomHistory.of(7, 14);
        store.importHistory(Samples.history(history.prefix(batches % 2 == 0 ? 4 : 1)));
        List<Object> before = everything(store.open());
        AtomicInteger left = new AtomicInteger(batches);

        assertThatThrownBy(() -> DeltaWriter.writeInBatches(
                        database, Combiner.combine(database, Samples.history(history)), Duration.ZERO, written -> {
                            assertThat(everything(store.open())).isEqualTo(before);
                            if (left.decrementAndGet() == 0) {
                                throw new IllegalStateException("stopped");
                            }
                        }))
                .hasMessage("stopped");
        assertThat(Verification.of(database).differences()).isEmpty();

        DeltaWriter.write(
                database, Combiner.combine(database, Samples.history(history)), Duration.ofMillis(100), written -> {});
        assertThat(Verification.of(database).differences()).isEmpty();
        assertThat(everything(store.open())).isEqualTo(everything(Samples.stored(history)));
    }

    @Test
    void aSmallImportIsRefusedIfAnotherHasFinishedSinceItReadTheStore() {
        SampleHistory history = RandomHistory.of(7, 14);
        store.importHistory(Samples.history(history.prefix(4)));
        Delta late = Combiner.combine(database, Samples.history(history));
        store.importHistory(Samples.history(history.prefix(6)));
        var before = dump();

        assertThatThrownBy(() -> DeltaWriter.write(database, late, Duration.ZERO, written -> {}))
                .hasMessageContaining("another import or prune changed the store");
        assertThat(dump()).isEqualTo(before);
    }

    @Test
    void ofTwoImportsAtOnceOnlyOneWrites() {
        History history = Samples.history(SampleHistory.paper());
        Delta stalled = Combiner.combine(database, history);
        Delta late = Combiner.combine(database, history);

        assertThatThrownBy(() -> DeltaWriter.write(
                        database,
                        stalled,
                        Duration.ZERO,
                        written -> DeltaWriter.write(
                                database, Combiner.combine(database, history), Duration.ZERO, count -> {})))
                .hasMessageContaining("another import took over");
        assertThatThrownBy(() -> DeltaWriter.write(database, late, Duration.ZERO, written -> {}))
                .hasMessageContaining("another import or prune changed the store");
        assertThat(Verification.of(database).differences()).isEmpty();
        assertThat(store.open().versions()).hasSize(3);
    }

    @Test
    void otherPeoplesDataIsNeitherChangedNorMatched() {
        run(
                "CREATE (:Class:Version {id: 'c1', key: 0, index: 9, name: 'M1'})-[:suc]->(:Element {key: 99})-[:cv]->(:Class)");
        var theirs = dump();
        store.importHistory(Samples.history(SampleHistory.paper()));

        assertThat(dump()).containsAll(theirs);
        assertThat(store.open().check(Scope.all()).violations(Rule.parse("MATCH (n) RETURN n")))
                .hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MATCH (:MvNode {id: 'c4'})-[r:dv]->() DELETE r | M2 has dv relationships that disagree",
                "MATCH (e:MvNode {id: 'c1'}), (v:MvVersion {name: 'M3'}) CREATE (e)-[:cv]->(v) | M3 has cv relationships that disagree",
                "MATCH ()-[r:suc]->({name: 'M3'}) DELETE r | M3 has suc relationships that differ",
                "MATCH (v:MvVersion {name: 'M3'}) DETACH DELETE v | should hold 3 versions",
                "MATCH (:MvNode {id: 'c4'})-[r:source_superclass]->() DELETE r | has relationships that differ",
                "MATCH (e:MvNode {id: 'c1'}) REMOVE e:type_Class | c1 has labels that differ",
                "MATCH (e:MvNode {id: 'c1'}) SET e.id = 'x' | x has an id that differs",
                "MATCH (e:MvNode {id: 'c3'}) DETACH DELETE e | lacks 1 of its elements"
            })
    void verificationFindsTampering(String tampering, String difference) {
        store.importHistory(Samples.history(SampleHistory.paper()));
        run(tampering);

        assertThat(Verification.of(database).differences()).anyMatch(found -> found.contains(difference));
    }

    @Test
    void anEmptyStoreAndANewerFormatAreNamed() {
        assertThatThrownBy(store::open).hasMessageContaining("holds no model");
        store.importHistory(Samples.history(SampleHistory.paper()));
        run("MATCH (s:MvStore) SET s.format = 2");

        assertThatThrownBy(store::open).hasMessageContaining("format 2").hasMessageContaining("upgrade mergescope");
        assertThatThrownBy(() -> store.importHistory(Samples.history(SampleHistory.paper())))
                .hasMessageContaining("format 2");
        assertThatThrownBy(() -> ModelStore.on(TestDatabase.driver(), "absent").open())
                .hasMessageContaining("no such database");
    }
}
