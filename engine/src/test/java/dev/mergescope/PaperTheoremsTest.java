package dev.mergescope;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.Item;
import dev.mergescope.testdata.NaiveMatcher;
import dev.mergescope.testdata.NaiveMerge;
import dev.mergescope.testdata.RandomHistory;
import dev.mergescope.testdata.RandomRule;
import dev.mergescope.testdata.SampleHistory;
import dev.mergescope.testdata.SampleRule;
import dev.mergescope.testdata.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The paper's theorems, on seeded random histories, against a reference that builds every version and merge. */
class PaperTheoremsTest {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 6));
    }

    @Test
    void theRunningExampleHasOneConflictAndOneMergeViolation() {
        Rule rule = Rule.pattern("unique-superclass")
                .node("c", "Class")
                .node("a", "Class")
                .node("b", "Class")
                .edge("c", "superclass", "a")
                .edge("c", "superclass", "b")
                .message("{c} extends both {a} and {b}")
                .build();
        Check check = Samples.stored(SampleHistory.paper()).check(Scope.all());

        assertThat(check.merges()).containsExactly(new Merge("M2", "M3", "M1"));
        assertThat(check.violations(rule)).isEmpty();
        assertThat(check.conflicts())
                .extracting(Conflict::message)
                .containsExactly("M3 adds the superclass edge from c4 to c2, but M2 deletes c4");
        assertThat(check.mergeViolations(rule))
                .extracting(MergeViolation::message)
                .containsExactly("c1 extends both c2 and c3");
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void holdOnARandomHistory(long seed) {
        SampleHistory history = RandomHistory.of(seed, 12);
        MultiVersionModel model = Samples.stored(history);

        projectionGivesEachVersionBack(history, model);
        storedMarksDefineThePresence(history);
        mergesAreThoseOfPreC(history, model);
        conflictsAreThoseOfEachMerge(history, model);
        mergedModelsAreThoseOfEachStrategy(history, model);
        LongStream.range(3 * seed, 3 * seed + 3)
                .mapToObj(RandomRule::plain)
                .forEach(rule -> matchesAreThoseOfEachModel(history, model, rule));
        diffsReplayToTheSameVersions(history, model);
    }

    private static void projectionGivesEachVersionBack(SampleHistory history, MultiVersionModel model) {
        history.revisions()
                .forEach(revision ->
                        assertThat(model.project(revision.name())).isEqualTo(Samples.model(revision.items())));
    }

    /** The paper's mv-presence, in Cypher over cv, dv and suc alone. */
    private static void storedMarksDefineThePresence(SampleHistory history) {
        var rows = TestDatabase.driver().executableQuery("""
                MATCH (e:MvNode|MvEdge)-[:cv]->(:MvVersion) (()-[:suc]->(next WHERE NOT EXISTS { (e)-[:dv]->(next) }))* (v)
                RETURN DISTINCT v.name + ' ' + e.id""").execute().records();
        assertThat(rows)
                .extracting(row -> row.get(0).asString())
                .containsExactlyInAnyOrderElementsOf(history.revisions().stream()
                        .flatMap(revision -> Samples.model(revision.items()).elements().stream()
                                .map(element -> revision.name() + " " + element.id()))
                        .toList());
    }

    private static void mergesAreThoseOfPreC(SampleHistory history, MultiVersionModel model) {
        List<NaiveMerge.Triplet> all = NaiveMerge.triplets(history);
        String target = history.revisions().get(6).name();
        assertThat(model.check(Scope.all()).merges()).map(Samples::triplet).containsExactlyInAnyOrderElementsOf(all);
        assertThat(model.check(Scope.all().oneBase()).merges())
                .map(Samples::triplet)
                .containsExactlyInAnyOrderElementsOf(all.stream()
                        .filter(merge -> all.stream()
                                .noneMatch(other -> other.left().equals(merge.left())
                                        && other.right().equals(merge.right())
                                        && other.base().compareTo(merge.base()) < 0))
                        .toList());
        assertThat(model.check(Scope.all().into(target)).merges())
                .map(Samples::triplet)
                .containsExactlyInAnyOrderElementsOf(all.stream()
                        .filter(merge ->
                                merge.left().equals(target) || merge.right().equals(target))
                        .toList());
    }

    private static void conflictsAreThoseOfEachMerge(SampleHistory history, MultiVersionModel model) {
        Check check = model.check(Scope.all());
        List<Conflict> conflicts = check.conflicts().toList();
        List<MergeViolation> clashes = check.attributeClashes().toList();
        for (Merge merge : check.merges()) {
            NaiveMerge naive = NaiveMerge.of(history, Samples.triplet(merge));
            assertThat(conflicts)
                    .filteredOn(found -> found.merges().contains(merge))
                    .map(Samples::naive)
                    .as("%s", merge)
                    .containsExactlyInAnyOrderElementsOf(naive.conflicts());
            assertThat(clashes)
                    .filteredOn(found -> found.merges().contains(merge))
                    .map(found -> List.of(found.elements().get(0), found.attribute()))
                    .as("%s", merge)
                    .containsExactlyInAnyOrderElementsOf(naive.clashes());
        }
    }

    private static void mergedModelsAreThoseOfEachStrategy(SampleHistory history, MultiVersionModel model) {
        for (Merge merge : model.check(Scope.all()).merges().stream().limit(10).toList()) {
            NaiveMerge naive = NaiveMerge.of(history, Samples.triplet(merge));
            for (Predicate<String> kept :
                    List.<Predicate<String>>of(node -> false, node -> true, node -> node.hashCode() % 2 == 0)) {
                MergeResult result = model.merge(
                        merge.left(),
                        merge.right(),
                        merge.base(),
                        conflict -> kept.test(conflict.node())
                                ? MergeStrategy.Resolution.INSERTION
                                : MergeStrategy.Resolution.DELETION);
                Set<Item> expected = naive.restoring(kept);
                expected.removeIf(item -> item instanceof Item.Value value
                        && !history.items(merge.left()).contains(value)
                        && naive.clashes().contains(List.of(value.node(), value.attribute())));
                assertThat(result.model()).as("%s", merge).isEqualTo(Samples.model(expected));
                assertThat(result.clashes()).hasSameSizeAs(naive.clashes());
            }
        }
    }

    /** With inherited violations and all matches, the paper's sets: for a merge, what every resolution has. */
    private static void matchesAreThoseOfEachModel(SampleHistory history, MultiVersionModel model, SampleRule sample) {
        Rule rule = Rule.parse(sample.toCypher());
        Check check = model.check(Scope.all().inherited().allMatches());
        List<Violation> violations = check.violations(rule).toList();
        List<MergeViolation> inMerges = check.mergeViolations(rule).toList();
        for (SampleHistory.Revision revision : history.revisions()) {
            assertThat(Samples.in(revision.name(), violations))
                    .as("%s in %s", rule.text(), revision.name())
                    .containsExactlyInAnyOrderElementsOf(
                            ids(NaiveMatcher.in(history, revision.items()).matches(sample)));
        }
        for (Merge merge : check.merges()) {
            NaiveMerge naive = NaiveMerge.of(history, Samples.triplet(merge));
            List<Map<String, String>> unavoidable =
                    NaiveMatcher.in(history, naive.favouringInsertion()).matches(sample);
            naive.allResolutions()
                    .forEach(resolved -> unavoidable.retainAll(
                            NaiveMatcher.in(history, resolved).matches(sample)));
            assertThat(Samples.in(merge, inMerges))
                    .as("%s in %s", rule.text(), merge)
                    .containsExactlyInAnyOrderElementsOf(ids(unavoidable));
        }
    }

    private static List<Set<String>> ids(List<Map<String, String>> matches) {
        return matches.stream().map(match -> Set.copyOf(match.values())).toList();
    }

    /** Chains the versions by their diffs in an order that ignores ancestry, which the strict import must accept. */
    private static void diffsReplayToTheSameVersions(SampleHistory history, MultiVersionModel model) {
        List<String> names = history.revisions().stream()
                .map(SampleHistory.Revision::name)
                .sorted()
                .toList();
        List<Change> changes = IntStream.range(1, names.size())
                .mapToObj(i -> model.diff(names.get(i - 1), names.get(i)))
                .toList();
        assertThat(model.diff(names.get(0), names.get(0))).isEqualTo(Change.NONE);
        ModelStore store = ModelStore.on(TestDatabase.emptied());
        store.importHistory(sink -> {
            sink.addSnapshot(
                    new Version(names.get(0), List.of()),
                    Samples.model(history.items(names.get(0))).elements(),
                    "");
            IntStream.range(1, names.size())
                    .forEach(i ->
                            sink.add(new Version(names.get(i), List.of(names.get(i - 1))), changes.get(i - 1), ""));
        });
        projectionGivesEachVersionBack(history, store.open());
    }
}
