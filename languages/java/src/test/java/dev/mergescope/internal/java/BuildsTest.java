package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.repository.CheckOptions;
import dev.mergescope.repository.ForecastOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.rules.Level;
import dev.mergescope.testdata.LibraryRepository;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Merges of Maven and Gradle builds. A name says what must come of one: an error, a warning ("open"), or neither. */
class BuildsTest {
    private static final List<JavaScenario> SCENARIOS = Stream.of("maven", "gradle")
            .flatMap(file -> JavaScenario.read(file).stream())
            .toList();
    private static final List<String> WARNINGS = new CopyOnWriteArrayList<>();

    private static Map<String, List<String>> settings;
    private static TestRepository repository;
    private static CheckResult result;

    @BeforeAll
    static void checkAllAtOnce(@TempDir Path folder) throws Exception {
        settings = LibraryRepository.settings(
                folder.resolve("home"),
                LibraryRepository.in(folder.resolve("libraries")).folder(),
                "");
        repository = TestRepository.bare(Files.createDirectory(folder.resolve("git")));
        SCENARIOS.forEach(scenario -> scenario.commitTo(repository));
        repository
                .commit("faulty")
                .write("settings.gradle", "include 'a', 'b'")
                .write("gradle/libs.versions.toml", "[libraries]")
                .write("a/build.gradle", "dependencies { api project(':b'); api libs.gone; api project(':gone') }")
                .write("b/build.gradle", "apply from: 'gone.gradle'\ndependencies { api project(':a') }")
                .write(
                        "m/pom.xml",
                        "<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>m</artifactId><version>2-SNAPSHOT</version><packaging>pom</packaging><modules><module>n</module><module>linked</module></modules></project>")
                .write(
                        "m/n/pom.xml",
                        "<project><modelVersion>4.0.0</modelVersion><parent><groupId>g</groupId><artifactId>m</artifactId><version>1-SNAPSHOT</version></parent><artifactId>n</artifactId></project>")
                .submodule("m/linked")
                .create();
        result = mergescope().progress(WARNINGS::add).check(repository.folder(), new CheckOptions());
    }

    private static Mergescope mergescope() {
        Mergescope mergescope = new Mergescope().storeIn(TestDatabase.emptied());
        settings.forEach(mergescope::setting);
        return mergescope;
    }

    @TestFactory
    Stream<DynamicTest> eachMergeGetsItsLevel() {
        return SCENARIOS.stream()
                .map(scenario -> DynamicTest.dynamicTest(scenario.name(), () -> verify(scenario, result.findings())));
    }

    @TestFactory
    Stream<DynamicTest> aForecastGivesTheSame() {
        return SCENARIOS.stream()
                .map(scenario -> DynamicTest.dynamicTest(scenario.name(), () -> {
                    Forecast forecast = mergescope().forecast(repository.folder(), bothSidesOf(scenario));
                    List<Finding> ofBoth = forecast.findings().stream()
                            .filter(finding -> forecast.branchesOf(finding).size() == 2)
                            .toList();
                    verifyAll(scenario, ofBoth);
                }));
    }

    private static ForecastOptions bothSidesOf(JavaScenario scenario) {
        String left = scenario.name() + "/left";
        try (GitRepository git = GitRepository.open(repository.folder(), new PathFilter(List.of(), List.of()))) {
            return new ForecastOptions()
                    .trunk(git.firstParent(repository.id(left)).orElseThrow())
                    .branches(List.of(left, scenario.name() + "/right"));
        }
    }

    private static void verify(JavaScenario scenario, List<Finding> all) {
        String left = repository.id(scenario.name() + "/left");
        verifyAll(
                scenario,
                all.stream()
                        .filter(finding -> finding instanceof MergeFinding found
                                && finding.level() != Level.NOTE
                                && Pair.sidesOf(found.merges().get(0)).contains(left))
                        .toList());
    }

    private static void verifyAll(JavaScenario scenario, List<Finding> findings) {
        Set<Level> expected = Map.of(
                        "breaks", Set.of(Level.ERROR), "open", Set.of(Level.WARNING), "fine", Set.<Level>of())
                .get(scenario.name().split("-")[0]);
        assertThat(findings).as(scenario.name() + findings).map(Finding::level).hasSameElementsAs(expected);
        assertThat(findings).allMatch(finding -> !finding.locations().isEmpty());
        scenario.expectation("!")
                .ifPresent(rule -> assertThat(findings)
                        .map(finding -> Findings.ruleOf(finding).orElse(""))
                        .containsExactly(rule));
        scenario.expectation("=")
                .ifPresent(sentence -> assertThat(findings)
                        .map(finding -> finding.message().replace(scenario.name() + "/", ""))
                        .containsExactly(sentence));
    }

    @ParameterizedTest
    @ValueSource(strings = {"module-cycle", "missing-parent", "missing-module", "missing-script", "missing-alias"})
    void aDisabledRuleFindsNothing(String rule) {
        JavaScenario scenario = SCENARIOS.stream()
                .filter(any -> any.expectation("!").equals(Optional.of(rule)))
                .findFirst()
                .orElseThrow();

        assertThat(mergescope()
                        .disable(List.of(rule))
                        .forecast(repository.folder(), bothSidesOf(scenario))
                        .findings())
                .isEmpty();
    }

    @TestFactory
    Stream<DynamicTest> takingInTheTrunkMendsNothing(@TempDir Path folder) {
        TestRepository shop = TestRepository.bare(folder);
        return SCENARIOS.stream()
                .filter(scenario -> scenario.expectation("!").isPresent())
                .map(scenario -> DynamicTest.dynamicTest(scenario.name(), () -> {
                    scenario.commitTo(shop);
                    String trunk = scenario.name() + "/left";
                    String branch = scenario.name() + "/right";
                    TestRepository.Commit merge = shop.commit(branch).merging(trunk);
                    scenario.files("L-", "R+").keySet().forEach(merge::delete);
                    scenario.files("L+", "R+").forEach(merge::write);
                    merge.create();

                    Forecast forecast = mergescope()
                            .forecast(
                                    shop.folder(),
                                    new ForecastOptions().trunk(trunk).branches(List.of(branch)));

                    verifyAll(scenario, forecast.findings());
                    assertThat(forecast.findings()).allMatch(finding -> ((MergeViolation) finding).own());
                }));
    }

    @Test
    void eachRuleFindsItsFaultInOneVersionAndNoOther() {
        List<Violation> violations = result.findings().stream()
                .filter(Violation.class::isInstance)
                .map(Violation.class::cast)
                .toList();
        assertThat(violations).allMatch(violation -> violation.versions().equals(List.of(repository.id("faulty"))));
        assertThat(violations)
                .map(Violation::rule)
                .containsExactlyInAnyOrder(
                        "module-cycle", "missing-parent", "missing-module", "missing-script", "missing-alias");
    }

    @Test
    void badInputGivesOneLineEach() {
        assertThat(WARNINGS)
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line)
                                .startsWith("core/pom.xml in commit")
                                .contains("cannot be read at line 2", "secret"),
                        line -> assertThat(line).contains("text-3.jar is damaged"));
        assertThat(result.unjudged()).isEmpty();
        assertThat(result.context().coverage())
                .contains("Libraries were missing (--download fetches them): lib:absent:1.");
    }

    @Test
    void aForecastHoldsAnUpgradeAgainstTheOtherBranches(@TempDir Path folder) {
        TestRepository shop = TestRepository.bare(folder);
        String catalog = "[libraries]\ntext = 'lib:text:1'\n\nforms = 'lib:forms:1'\n";
        String trunk = shop.commit("main")
                .write("settings.gradle", "include 'app', 'web'")
                .write("gradle/libs.versions.toml", catalog)
                .write("app/build.gradle", "dependencies { implementation libs.text }")
                .create();
        String user = "class %s { String text = lib.text.Text.%s(\"\"); }";
        Map.of(
                        "upgrade", List.of("gradle/libs.versions.toml", catalog.replace("text:1", "text:2")),
                        "pad", List.of("app/src/main/java/Pad.java", user.formatted("Pad", "pad")),
                        "trim", List.of("app/src/main/java/Trim.java", user.formatted("Trim", "trim")),
                        "tidy", List.of("gradle/libs.versions.toml", catalog.replace("forms = 'lib:forms:1'", "")),
                        "forms", List.of("web/build.gradle", "dependencies { implementation libs.forms }"))
                .forEach((branch, file) -> shop.branch(branch, trunk)
                        .commit(branch)
                        .write(file.get(0), file.get(1))
                        .create());

        var forecast = mergescope().forecast(shop.folder(), new ForecastOptions());

        assertThat(forecast.findings())
                .map(finding -> Set.copyOf(forecast.branchesOf(finding)))
                .containsExactlyInAnyOrder(Set.of("upgrade", "pad"), Set.of("tidy", "forms"));
    }
}
