package dev.mergescope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.rules.Rule;
import dev.mergescope.rules.RuleException;
import dev.mergescope.testdata.HistoryBuilder;
import dev.mergescope.testdata.RandomHistory;
import dev.mergescope.testdata.SampleHistory;
import dev.mergescope.testdata.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trends, blame and logs, held to their definitions; selectors, refusals and hints. */
class AskingTest {
    private static final Rule EXTENDS = Rule.parse("MATCH (a:Type)-[:extends]-(b) WHERE NOT (b)-[:uses]->() RETURN a");

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void trendBlameAndLogFollowFromEachVersionByItself(long seed) {
        SampleHistory history = RandomHistory.of(seed, 14);
        MultiVersionModel model = Samples.stored(history);
        List<Violation> violations =
                model.check(Scope.all()).violations(EXTENDS).toList();
        List<String> all = model.versions().stream().map(Version::name).toList();
        assertThat(violations).isNotEmpty();

        for (List<String> names : List.of(all, all.subList(5, 10))) {
            Check check = model.check(Scope.of(names));
            assertThat(check.trend(EXTENDS).entrySet())
                    .containsExactlyElementsOf(names.stream()
                            .map(name ->
                                    Map.entry(name, Samples.in(name, violations).size()))
                            .toList());
            Map<List<String>, Blame> blames = check.blame(EXTENDS)
                    .collect(Collectors.toMap(blame -> blame.violation().elements(), blame -> blame));
            for (Violation violation : violations) {
                Predicate<String> has = violation.versions()::contains;
                Predicate<String> parentHas =
                        name -> model.version(name).parents().stream().anyMatch(has);
                Optional<Blame> blame = Optional.ofNullable(blames.get(violation.elements()));
                assertThat(blame.map(Blame::introduced).orElse(List.of()))
                        .isEqualTo(names.stream()
                                .filter(has.and(parentHas.negate()))
                                .toList());
                assertThat(blame.map(Blame::mended).orElse(List.of()))
                        .isEqualTo(names.stream()
                                .filter(parentHas.and(has.negate()))
                                .toList());
            }
        }
        for (String id : List.of("n0", "n1", "n2")) {
            Predicate<String> has = name -> model.contains(name, id);
            assertThat(model.log(id))
                    .filteredOn(entry -> entry.change() != LogEntry.Kind.CHANGED)
                    .extracting(entry -> entry.change() + " " + entry.version())
                    .isEqualTo(all.stream()
                            .filter(name -> has.test(name)
                                    || !model.version(name).parents().isEmpty())
                            .filter(name -> model.version(name).parents().stream()
                                    .noneMatch(parent -> has.test(parent) == has.test(name)))
                            .map(name -> (has.test(name) ? "added " : "removed ") + name)
                            .toList());
        }
    }

    @Test
    void selectorsNameVersionsAsGitDoes() {
        ModelStore store = ModelStore.on(TestDatabase.emptied());
        store.importHistory(sink -> Stream.of("a", "b a", "side a", "c b side", "d c")
                .forEach(line -> {
                    List<String> words = List.of(line.split(" "));
                    String name = words.get(0);
                    Map<String, String> details =
                            Map.of("date", "2026-01-" + (name.charAt(0) - 'a' + 10) + "T12:00:00Z");
                    List<String> tags = name.equals("b") ? List.of("v1") : List.of();
                    List<String> refs = name.equals("d") ? List.of("main") : List.of();
                    sink.add(new Version(name, words.subList(1, words.size()), refs, tags, details), Change.NONE, "");
                }));
        MultiVersionModel model = store.open();

        Map.of(
                        "main~2",
                        "b",
                        "main~1^2",
                        "side",
                        "main^",
                        "c",
                        "main@2026-01-11T13:00Z",
                        "b",
                        "main@2026-02-01~3",
                        "a",
                        "v1..main",
                        "side c d",
                        "tags,main~0",
                        "b d")
                .forEach((given, names) -> assertThat(
                                model.check(Scope.parse(given)).versions())
                        .as(given)
                        .extracting(Version::name)
                        .containsExactly(names.split(" ")));
        Map.of(
                        "main~4",
                        "smaller number",
                        "main@2025-01-01",
                        "later date",
                        "main..v1",
                        "older one first",
                        "main@2026-13-01",
                        "no date")
                .forEach((given, remedy) -> assertThatThrownBy(() -> model.check(Scope.parse(given)))
                        .hasMessageContaining(remedy));
        assertThat(TestDatabase.driver()
                        .executableQuery("MATCH (v:MvVersion) RETURN max(v.datetime).day")
                        .execute()
                        .records()
                        .get(0)
                        .get(0)
                        .asInt())
                .isEqualTo(28);
    }

    @Test
    void whatWritesOrCannotBeExactIsRefusedWithItsReason() {
        MultiVersionModel model = Samples.stored(SampleHistory.paper());

        Map.ofEntries(
                        Map.entry("MATCH (n)\n DETACH DELETE n", "query:2:2: a query only reads"),
                        Map.entry("MATCH (n) WHERE EXISTS { CREATE (m) } RETURN n", "remove CREATE"),
                        Map.entry("CALL { MERGE (n) RETURN n } RETURN n", "remove MERGE"),
                        Map.entry("WITH '\\u0027 AS a SET a.b = \\u0027' RETURN 1", "remove SET"),
                        Map.entry("RETURN '\\u005Cu0027'", "pass the text as a parameter"),
                        Map.entry("LOAD CSV FROM 'file:///a' AS line RETURN line", "remove LOAD"),
                        Map.entry("USE system RETURN 1", "remove USE"),
                        Map.entry("RETURN 1; CREATE (n)", "one query at a time"),
                        Map.entry("DROP INDEX mv_element_digest", "a command for the server"),
                        Map.entry("CALL db.labels()", "--format cypher"),
                        Map.entry("MATCH (n) RETURN apoc.node.degree(n)", "apoc.node.degree would see"),
                        Map.entry("MATCH (n) RETURN n IS :: RELATIONSHIP", "test a label"),
                        Map.entry("MATCH (n:$($label)) RETURN n", "IN labels(n)"),
                        Map.entry("MATCH (n", "syntax error"),
                        Map.entry("MATCH (n)", "end it with RETURN"),
                        Map.entry("MATCH (n:Class) RETURN m", "Variable `m` not defined"),
                        Map.entry("RETURN $name", "name"))
                .forEach((query, reason) -> assertThatThrownBy(
                                () -> model.query(query, Scope.all(), Map.of()).toList())
                        .as(query)
                        .isInstanceOfAny(RuleException.class, MergescopeException.class)
                        .hasMessageContaining(reason));
        assertThat(model.project("M1").nodes()).hasSize(4);
    }

    @Test
    void aTypoGetsAHint() {
        MultiVersionModel model = Samples.stored(new HistoryBuilder()
                .version("v")
                .node("c", "Class")
                .set("c", "name", "Basket")
                .build());
        Function<String, List<String>> warnings = query -> model.query(query, Scope.all(), Map.of())
                .findFirst()
                .orElseThrow()
                .warnings();

        assertThat(warnings.apply("MATCH (c:Clas) RETURN c"))
                .singleElement()
                .asString()
                .endsWith("did you mean \"Class\"?");
        assertThat(warnings.apply("MATCH (c) WHERE c.name = 'Baskte' RETURN count(c)"))
                .singleElement()
                .asString()
                .endsWith("did you mean \"Basket\"?");
        assertThat(warnings.apply("MATCH (c:Class {name: 'Invoice'}) RETURN c")).isEmpty();
    }
}
