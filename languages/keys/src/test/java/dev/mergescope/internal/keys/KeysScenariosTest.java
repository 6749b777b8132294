package dev.mergescope.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.ModelStore;
import dev.mergescope.Scope;
import dev.mergescope.Violation;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.rules.Level;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Git merges each scenario cleanly. Its name gives the highest level of its findings; a fine one has none at all. */
class KeysScenariosTest {
    private static final List<String> WARNINGS = new CopyOnWriteArrayList<>();
    private static final List<Rule> RULES =
            Stream.of(KeyRule.values()).map(rule -> Rule.parse(rule.cypher())).toList();

    private static TestRepository repository;
    private static CheckResult ofRepository;
    private static List<MergeViolation> ofRulesAlone;

    @BeforeAll
    static void checkAllAtOnce(@TempDir Path folder) {
        repository = TestRepository.bare(folder);
        KeysScenario.ALL.forEach(scenario -> scenario.commitTo(repository));
        Mergescope mergescope = new Mergescope().storeIn(TestDatabase.emptied()).progress(WARNINGS::add);
        ofRepository = mergescope.check(folder);
        ModelStore store = ModelStore.on(TestDatabase.emptied());
        store.importHistory(mergescope.history(folder));
        Check check = store.open().check(Scope.tips());
        ofRulesAlone = RULES.stream().flatMap(check::mergeViolations).toList();
    }

    @TestFactory
    Stream<DynamicTest> eachScenarioGetsItsFinding() {
        return KeysScenario.ALL.stream()
                .map(scenario -> DynamicTest.dynamicTest(scenario.name(), () -> verify(scenario)));
    }

    @TestFactory
    Stream<DynamicTest> aForecastOfBothSidesGivesTheSame(@TempDir Path folder) {
        return inBatches(
                KeysScenario.ALL.stream(), batch -> batch.ofBothSides(folder, List.of()), (scenario, forecast) -> {
                    // What a side has by itself is a note in a check, and news to the trunk.
                    boolean isOwn = scenario.levels().contains(Level.NOTE);
                    List<Finding> ofPair = about(scenario, forecast);
                    verify(scenario, ofPair, isOwn ? List.of(Level.WARNING) : scenario.levels());
                    assertThat(ofPair).allMatch(finding -> ((MergeViolation) finding).own() == isOwn);
                });
    }

    /** Of the sound scenarios, those that remove something are the ones that could seem a branch's own fault. */
    @TestFactory
    Stream<DynamicTest> mergingTheTrunkInMendsNothing(@TempDir Path folder) {
        Stream<KeysScenario> some = KeysScenario.ALL.stream()
                .filter(scenario -> scenario.name().startsWith("breaks")
                        || scenario.marked("L-").isPresent());
        return inBatches(some, batch -> batch.afterMergingTheTrunkIn(folder), (scenario, merged) -> {
            assertThat(merged.branches())
                    .as(scenario.name())
                    .filteredOn(branch -> branch.name().equals(scenario.name() + "/merged"))
                    .map(branch -> branch.status().toString())
                    .containsExactly(
                            scenario.marked("~").orElse(scenario.name().startsWith("breaks") ? "breaks" : "ready"));
            assertThat(about(scenario, merged)).allMatch(finding -> ((MergeViolation) finding).own());
        });
    }

    @TestFactory
    Stream<DynamicTest> wiringThatIsTakenOnTrustIsListed(@TempDir Path folder) {
        Map<String, String> gaps = Map.of(
                "fine-spring-route-twice-under-prefixes-by-package", "a prefix from code",
                "fine-spring-bean-gets-a-stereotype-of-the-team", "stereotypes of its own",
                "fine-dagger-module-is-rewritten-in-kotlin", "Dagger's bindings are not checked in Kotlin",
                "fine-dagger-binding-moves-to-what-the-component-depends-on", "depends on a plain type");
        return gaps.keySet().stream()
                .sorted()
                .map(name -> DynamicTest.dynamicTest(
                        name,
                        () -> assertThat(new ScenarioBatch(KeysScenario.ALL.stream()
                                                .filter(any -> any.name().equals(name))
                                                .toList())
                                        .ofBothSides(folder.resolve(name), List.of())
                                        .branches())
                                .flatMap(branch -> branch.unchecked())
                                .anyMatch(gap -> gap.message().contains(gaps.get(name)))));
    }

    private static Stream<DynamicTest> inBatches(
            Stream<KeysScenario> scenarios,
            Function<ScenarioBatch, Forecast> forecasts,
            BiConsumer<KeysScenario, Forecast> test) {
        return ScenarioBatch.of(scenarios).stream().flatMap(batch -> {
            Forecast forecast = forecasts.apply(batch);
            return batch.scenarios().stream()
                    .map(scenario -> DynamicTest.dynamicTest(scenario.name(), () -> test.accept(scenario, forecast)));
        });
    }

    private static List<Finding> about(KeysScenario scenario, Forecast forecast) {
        return forecast.findings().stream()
                .filter(finding -> forecast.branchesOf(finding).stream()
                        .anyMatch(branch -> branch.startsWith(scenario.name() + "/")))
                .toList();
    }

    @TestFactory
    Stream<DynamicTest> aDisabledRuleGivesNoFinding(@TempDir Path folder) {
        Map<String, String> scenarios = new TreeMap<>(Map.of(
                "unresolved-reference", "breaks-proto-import-gone",
                "duplicate-in-fixture", "warns-yaml-among-tests",
                "reserved-in-fixture", "breaks-proto-reserved-among-tests"));
        KeysScenario.ALL.forEach(
                scenario -> scenario.marked("!").ifPresent(rule -> scenarios.putIfAbsent(rule, scenario.name())));
        return Rule.parseAll(new KeysKind(List.of()).rules(Map.of()), "keys").stream()
                .map(rule -> DynamicTest.dynamicTest(
                        rule.name(),
                        () -> assertThat(KeysScenario.ALL)
                                .filteredOn(scenario -> scenario.name().equals(scenarios.get(rule.name())))
                                .singleElement()
                                .satisfies(scenario -> assertThat(new ScenarioBatch(List.of(scenario))
                                                .ofBothSides(folder.resolve(rule.name()), List.of(rule.name()))
                                                .findings())
                                        .isEmpty())));
    }

    private static void verify(KeysScenario scenario, List<Finding> findings, List<Level> levels) {
        assertThat(findings).as(scenario.name()).map(Finding::level).isEqualTo(levels);
        assertThat(findings).allMatch(finding -> !finding.locations().isEmpty());
        scenario.marked("!")
                .ifPresent(rule -> assertThat(Findings.ruleOf(findings.get(0))).contains(rule));
        scenario.marked("=")
                .ifPresent(message -> assertThat(
                                inAnyOrder(findings.get(0).message().replace(scenario.name() + "/", "")))
                        .isEqualTo(message));
    }

    private static void verify(KeysScenario scenario) {
        verify(scenario, about(scenario, ofRepository.findings()), scenario.levels());
        if (scenario.marked("?").isEmpty()) {
            assertThat(about(scenario, ofRulesAlone).stream()
                            .flatMap(finding -> Findings.ruleOf(finding).stream())
                            .distinct())
                    .as("%s by the Cypher alone", scenario.name())
                    .containsExactlyElementsOf(scenario.marked("!").stream().toList());
        }
    }

    /** Which branch is a merge's left side follows from the commits. */
    private static String inAnyOrder(String message) {
        return message.replaceFirst(": ([^:]*(?::\\d+\\)?)? in right) and (.* in left)", ": $2 and $1");
    }

    private static List<Finding> about(KeysScenario scenario, List<? extends Finding> findings) {
        List<String> sides =
                List.of(repository.id(scenario.name() + "/left"), repository.id(scenario.name() + "/right"));
        return findings.stream()
                .filter(finding -> (finding instanceof MergeFinding inMerge
                                ? inMerge.merges().stream().map(Merge::left)
                                : ((Violation) finding).versions().stream())
                        .anyMatch(sides::contains))
                .map(Finding.class::cast)
                .toList();
    }

    @Test
    void everyRuleHasAScenario() {
        assertThat(KeysScenario.ALL.stream().flatMap(scenario -> scenario.marked("!").stream()))
                .containsAll(RULES.stream().map(Rule::name).toList());
        assertThat(RULES)
                .map(Rule::level)
                .isEqualTo(Stream.of(KeyRule.values()).map(KeyRule::level).toList());
    }

    @Test
    void everyMergeIsJudgedWithoutAWarning() {
        assertThat(WARNINGS).isEmpty();
        assertThat(ofRepository.unjudged()).isEmpty();
    }
}
