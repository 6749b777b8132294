package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Scope;
import dev.mergescope.result.CheckResult;
import dev.mergescope.rules.Level;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Git merges each scenario without a conflict, and both its sides compile. Its name says what must come of it: an error
 * ("breaks"), a warning and no error ("open", or "unsure" if the absent library would show the merge to be sound), or neither ("fine"). All share one cache, so scenarios with the same
 * file also show that a result is not reused where it does not hold. {@code -Dscenarios=REGEX} runs some.
 */
class ScenariosTest {
    static final List<JavaScenario> SCENARIOS = JavaScenario.readAll(
            "members",
            "types",
            "bodies",
            "language",
            "reach",
            "libraries",
            "absent",
            "projects",
            "neighbours",
            "kotlin",
            "lombok",
            "javac",
            "older-jdk");

    private static Checked checked;
    private static CheckResult verdict;

    @BeforeAll
    static void checkAllAtOnce(@TempDir Path folder) {
        TestRepository repository = TestRepository.bare(folder);
        SCENARIOS.forEach(scenario -> scenario.commitTo(repository));
        checked = new Checked(repository, List.of());
        verdict = checked.review();
    }

    @TestFactory
    Stream<DynamicTest> eachMergeGetsItsLevel() {
        return SCENARIOS.stream().map(scenario -> DynamicTest.dynamicTest(scenario.name(), () -> verify(scenario)));
    }

    private static void verify(JavaScenario scenario) {
        List<MergeFinding> findings = checked.about(scenario.name() + "/left", verdict.findings());
        List<Level> levels = findings.stream().map(Finding::level).toList();
        String all = scenario.name() + ": " + findings;
        assertThat(levels.contains(Level.ERROR))
                .as(all)
                .isEqualTo(scenario.name().startsWith("breaks"));
        assertThat(rulesOf(findings)).as(all).doesNotContain("text-conflict");
        assertThat(findings).as(all).allMatch(finding -> !finding.locations().isEmpty());
        if (!scenario.name().startsWith("breaks")) {
            assertThat(levels.contains(Level.WARNING))
                    .as(all)
                    .isEqualTo(!scenario.name().startsWith("fine"));
        }
        scenario.expectation("=")
                .ifPresent(
                        sentence -> assertThat(findings).map(Finding::message).containsExactly(sentence));
        scenario.expectation("!")
                .ifPresent(rule -> assertThat(rulesOf(findings)).as(all).contains(rule));
    }

    static List<String> rulesOf(List<? extends Finding> findings) {
        return findings.stream()
                .map(finding -> finding instanceof MergeViolation violation ? violation.rule() : "conflict")
                .toList();
    }

    @Test
    void theBuiltInRulesAreQuietOnCodeThatCompiles() {
        Check check = checked.model.check(Scope.tips());
        assertThat(Checked.BUILT_IN.stream().flatMap(check::violations)).isEmpty();
    }

    @Test
    void everyBuiltInRuleHasAScenario() {
        assertThat(SCENARIOS.stream().flatMap(scenario -> scenario.expectation("!").stream()))
                .containsAll(Checked.BUILT_IN.stream().map(Rule::name).toList());
    }

    @Test
    void everyFileIsReadAndEveryMergeJudged() {
        assertThat(checked.warnings).isEmpty();
        assertThat(verdict.unjudged()).isEmpty();
    }
}
