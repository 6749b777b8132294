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
import dev.mergescope.rules.Level;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Git merges each scenario cleanly. Its name gives the highest level of its findings; a fine one has none at all. */
class KeysScenariosTest {
    private static final List<String> WARNINGS = new CopyOnWriteArrayList<>();
    private static final List<Rule> RULES = Rule.parseAll(new KeysKind().rules(Map.of()), "keys");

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

    private static void verify(KeysScenario scenario) {
        List<Finding> findings = about(scenario, ofRepository.findings());
        String kind = scenario.name().substring(0, scenario.name().indexOf('-'));
        assertThat(findings)
                .as(scenario.name())
                .map(Finding::level)
                .isEqualTo(Map.of(
                                "breaks",
                                List.of(Level.ERROR),
                                "warns",
                                List.of(Level.WARNING),
                                "notes",
                                List.of(Level.NOTE),
                                "fine",
                                List.of())
                        .get(kind));
        assertThat(findings).allMatch(finding -> !finding.locations().isEmpty());
        scenario.marked("!")
                .ifPresent(rule -> assertThat(Findings.ruleOf(findings.get(0))).contains(rule));
        scenario.marked("=")
                .ifPresent(message -> assertThat(
                                inAnyOrder(findings.get(0).message().replace(scenario.name() + "/", "")))
                        .isEqualTo(message));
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
        return message.replaceFirst("^(right has .*) and (left has .*?): ", "$2 and $1: ");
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
                .allMatch(rule -> rule.level() == KeyRule.named(rule.name()).level());
    }

    @Test
    void everyMergeIsJudgedWithoutAWarning() {
        assertThat(WARNINGS).isEmpty();
        assertThat(ofRepository.unjudged()).isEmpty();
    }
}
