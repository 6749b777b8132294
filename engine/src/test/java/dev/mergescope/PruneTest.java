package dev.mergescope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.comb.DeltaWriter;
import dev.mergescope.internal.comb.Pruning;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.verify.Verification;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.HistoryBuilder;
import dev.mergescope.testdata.RandomHistory;
import dev.mergescope.testdata.SampleHistory;
import dev.mergescope.testdata.TestDatabase;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PruneTest {
    private static final Rule RULE = Rule.parse("MATCH (a)-[:extends]->(b) WHERE NOT (b)-[:uses]->() RETURN a");
    private static final Optional<Instant> NO_HISTORY = Optional.of(Instant.parse("2030-01-01T00:00:00Z"));

    private final ModelStore store = ModelStore.on(TestDatabase.emptied());
    private final DriverDatabase database = new DriverDatabase(TestDatabase.driver(), null);

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 6));
    }

    /** Like a git source, it passes over what the store knows. */
    private static History dated(SampleHistory history) {
        return sink -> {
            sink.types(new TypeGraph(history.supertypes(), Map.of()));
            for (SampleHistory.Revision revision : history.revisions()) {
                Version version = new Version(
                        revision.name(),
                        revision.parents(),
                        revision.refs(),
                        List.of(),
                        Map.of("date", "2020-01-01T00:00:00Z"));
                if (sink.find(revision.name()).isPresent()) {
                    sink.keep(version);
                } else {
                    sink.addSnapshot(version, Samples.model(revision.items()).elements(), revision.name());
                }
            }
        };
    }

    private Pruning prune(List<String> keep, Optional<Instant> since) {
        Pruning pruning = Pruning.plan(database, keep, since);
        DeltaWriter.write(database, pruning.delta(), Duration.ZERO, written -> {});
        return pruning;
    }

    private List<String> names() {
        return store.open().storedVersions().stream().map(Version::name).toList();
    }

    /** All that can be asked about the versions, in no order, since that follows their generations. */
    private Set<Object> answersOn(List<String> names) {
        MultiVersionModel model = store.open();
        Check check = model.check(Scope.of(names));
        Set<Object> answers = new HashSet<>();
        names.forEach(
                name -> answers.add(List.of(name, Set.copyOf(model.project(name).elements()))));
        check.merges().forEach(merge -> answers.add(Samples.triplet(merge)));
        check.violations(RULE).forEach(found -> answers.add(List.of(found.elements(), Set.copyOf(found.versions()))));
        check.conflicts()
                .forEach(found -> found.merges()
                        .forEach(merge -> answers.add(List.of(Samples.naive(found), Samples.triplet(merge)))));
        check.mergeViolations(RULE)
                .forEach(found -> found.merges()
                        .forEach(merge -> answers.add(List.of(found.elements(), Samples.triplet(merge)))));
        return answers;
    }

    private static long count(String pattern) {
        return TestDatabase.driver()
                .executableQuery("MATCH " + pattern + " RETURN count(*)")
                .execute()
                .records()
                .get(0)
                .get(0)
                .asLong();
    }

    private void assertSoundAndWithoutLeftovers() {
        Verification verification = Verification.of(database);
        assertThat(verification.differences()).isEmpty();
        assertThat(count("(:MvElement)")).isEqualTo(verification.elements());
        assertThat(count("()")).isEqualTo(1 + verification.versions() + verification.elements());
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void whatRemainsIsExactAndNeededAlsoAfterLaterImports(int seed) {
        SampleHistory history = RandomHistory.of(seed, 26);
        store.importHistory(dated(history.prefix(22)));
        List<String> shuffled = new ArrayList<>(names());
        Collections.shuffle(shuffled, new Random(seed));
        List<String> keep = shuffled.subList(0, 4);
        Set<String> needed = new HashSet<>(keep);
        for (int size = 0; size < needed.size(); ) {
            size = needed.size();
            store.open().check(Scope.of(List.copyOf(needed))).merges().forEach(merge -> needed.add(merge.base()));
        }
        Set<Object> before = answersOn(List.copyOf(needed));

        prune(keep, NO_HISTORY);

        assertThat(names()).containsExactlyInAnyOrderElementsOf(needed);
        assertThat(answersOn(names())).isEqualTo(before);
        assertSoundAndWithoutLeftovers();
        assertThat(Pruning.plan(database, keep, NO_HISTORY).changesNothing()).isTrue();
        assertThat(store.importHistory(dated(history.prefix(22))).changed()).isFalse();

        store.importHistory(dated(history));
        List<String> names = names();
        Set<Object> afterImport = answersOn(names);
        assertSoundAndWithoutLeftovers();
        assertThat(names)
                .containsAll(needed)
                .contains(history.revisions().get(25).name());
        TestDatabase.emptied();
        store.importHistory(dated(history));
        assertThat(afterImport).isEqualTo(answersOn(names));
    }

    private static HistoryBuilder project() {
        return new HistoryBuilder()
                .version("v1")
                .node("a", "Class")
                .node("old", "Interface")
                .version("v2", "v1")
                .remove("old")
                .version("v3", "v2")
                .node("b", "Class")
                .version("topic1", "v2")
                .ref("topic")
                .node("t", "Method")
                .version("v4", "v3")
                .ref("main")
                .edge("a", "extends", "b");
    }

    @Test
    void withoutOptionsOnlyRetiredVersionsGo() {
        store.importHistory(dated(
                project().version("draft", "v3").ref("gone").node("d", "Field").build()));
        store.importHistory(dated(project().build()));

        Pruning pruning = prune(List.of(), Optional.empty());

        assertThat(pruning.dropped()).map(Version::name).containsExactly("draft");
        assertThat(pruning.elements()).isEqualTo(1);
        assertThat(store.open().origin().notes()).isEmpty();
        assertSoundAndWithoutLeftovers();
    }

    @Test
    void aPrunedVersionComesBackWithANewRefAndNoOtherDoes() {
        store.importHistory(dated(project().build()));
        prune(List.of("main"), NO_HISTORY);
        assertThat(names()).containsExactly("v4");

        List<SampleHistory.Revision> revisions =
                new ArrayList<>(project().build().revisions());
        revisions.set(
                3,
                new SampleHistory.Revision(
                        "topic1",
                        List.of("v2"),
                        List.of("renamed"),
                        revisions.get(3).items()));
        store.importHistory(dated(new SampleHistory(Map.of(), revisions)));

        assertThat(names()).containsExactly("v2", "topic1", "v4");
        assertThat(store.open().version("renamed").parents()).containsExactly("v2");
        assertSoundAndWithoutLeftovers();
    }

    @Test
    void aBackupOfAPrunedStoreTakesLaterImports() {
        store.importHistory(dated(project().build()));
        prune(List.of(), NO_HISTORY);
        Delta backup = Combiner.combine(store.open().history());
        TestDatabase.emptied();
        DeltaWriter.write(database, backup, Duration.ZERO, written -> {});

        store.importHistory(dated(project().version("v5", "v4").build()));

        assertThat(names()).containsExactly("v2", "topic1", "v4", "v5");
        assertSoundAndWithoutLeftovers();
    }

    @Test
    void aPruneThatStopsAfterAnyTransactionLeavesTheOldStateOrTheNew() {
        Set<List<String>> states = new HashSet<>();
        boolean stopped = true;
        for (int transactions = 1; stopped; transactions++) {
            TestDatabase.emptied();
            store.importHistory(dated(project().build()));
            Set<Object> before = answersOn(List.of("v2", "topic1", "v4"));
            Delta delta = Pruning.plan(database, List.of(), NO_HISTORY).delta();

            stopped = StoppingDriver.stops(
                    transactions,
                    driver -> DeltaWriter.write(new DriverDatabase(driver, null), delta, Duration.ZERO, written -> {}));

            states.add(names());
            assertThat(Verification.of(database).differences()).isEmpty();
            assertThat(answersOn(List.of("v2", "topic1", "v4"))).isEqualTo(before);
            prune(List.of(), NO_HISTORY);
            assertSoundAndWithoutLeftovers();
        }
        assertThat(states)
                .containsExactlyInAnyOrder(List.of("v1", "v2", "topic1", "v3", "v4"), List.of("v2", "topic1", "v4"));
    }

    @Test
    void anImportThatWasWorkedOutBeforeAPruneIsRefused() {
        store.importHistory(dated(project().build()));
        Delta late = Combiner.combine(
                database,
                dated(project().version("v5", "v4").node("old", "Interface").build()));
        prune(List.of(), NO_HISTORY);

        assertThatThrownBy(() -> DeltaWriter.write(database, late, Duration.ZERO, written -> {}))
                .hasMessageContaining("run the command again");
        assertSoundAndWithoutLeftovers();
    }

    @Test
    void aDateNeedsVersionsThatHaveOne() {
        store.importHistory(Samples.history(SampleHistory.paper()));

        assertThatThrownBy(() -> Pruning.plan(database, List.of(), NO_HISTORY))
                .hasMessageStartingWith("no stored version has a date");
    }
}
