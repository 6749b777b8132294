package dev.mergescope.internal.java;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Finding;
import dev.mergescope.MergeViolation;
import dev.mergescope.repository.ForecastOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Branch.Status;
import dev.mergescope.result.Forecast;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Takes the scenarios through a forecast, with the left sides as the trunk. The right side of a merge lands as it is,
 * and again after it has merged the trunk and mended nothing. That of an "own" scenario is one commit on top of the trunk.
 * Scenarios that share no name share a repository.
 */
class ScenarioForecastsTest {
    private static final Pattern DECLARED =
            Pattern.compile("(?:class|interface|enum|record|object|trait|package) (\\w+)");
    private static final Pattern REMOVED_METHOD = Pattern.compile("(?m)^[LR]-.*?(\\w+)\\(");
    private static final Pattern BUILD = Pattern.compile("@ .*(pom\\.xml|gradle|module-info|lombok\\.config)");
    private static final Pattern COMMON_NAME =
            Pattern.compile("\\b(Use|Pane|Lamp|Job|Main|User|Shelf|Shed|Dot|Bill|Door|Boss|Rig|p|q)\\b");
    private static final String MERGED = "+trunk";

    /** Each branch's trees hold the files of all the others, so a group's cost grows with the square of its size. */
    private static final int LARGEST_GROUP = 45;

    static final List<JavaScenario> OWN = JavaScenario.readAll("own", "later-jdk");

    /** Scenarios of which none names what another declares. One with a build stays alone. */
    private record Group(List<JavaScenario> scenarios, Set<String> declared, Set<String> words, boolean hasBuild) {
        static Group of(JavaScenario scenario) {
            String text = String.join("\n", scenario.lines());
            Set<String> declared = Stream.of(scenario.committed("L+", "R+"), scenario.committed("L-", "R-"))
                    .flatMap(files -> DECLARED.matcher(files.toString()).results())
                    .map(name -> name.group(1))
                    .collect(Collectors.toCollection(HashSet::new));
            // Whether a removed method was the project's own is told by its name, in any file.
            if (scenario.name().startsWith("open")) {
                REMOVED_METHOD.matcher(text).results().forEach(name -> declared.add(name.group(1)));
            }
            // Lombok's val becomes var, which one scenario declares as a class.
            Set<String> words =
                    new HashSet<>(List.of(text.replace(" val ", " val var ").split("\\W+")));
            return new Group(
                    new ArrayList<>(List.of(scenario)),
                    declared,
                    words,
                    BUILD.matcher(text).find());
        }

        boolean admits(Group other) {
            return !hasBuild
                    && !other.hasBuild
                    && scenarios.size() < LARGEST_GROUP
                    && Collections.disjoint(words, other.declared)
                    && Collections.disjoint(declared, other.words);
        }

        void add(Group other) {
            scenarios.addAll(other.scenarios);
            declared.addAll(other.declared);
            words.addAll(other.words);
        }
    }

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> eachBranchGetsItsStatus() {
        List<Group> groups = new ArrayList<>();
        List<JavaScenario> all =
                Stream.concat(OWN.stream(), ScenariosTest.SCENARIOS.stream()).toList();
        for (JavaScenario scenario : all) {
            String numbered = "$1x" + all.indexOf(scenario);
            JavaScenario unique = new JavaScenario(
                    scenario.name(),
                    scenario.lines().stream()
                            .map(line -> COMMON_NAME.matcher(line).replaceAll(numbered))
                            .toList());
            Group alone = Group.of(unique);
            groups.stream()
                    .filter(group -> group.admits(alone))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(alone), () -> groups.add(alone));
        }
        return groups.stream().map(Group::scenarios).flatMap(group -> {
            Forecast forecast = forecastOf(group);
            return forecast.branches().stream().map(branch -> {
                JavaScenario scenario = group.stream()
                        .filter(any -> any.name().equals(branch.name().replace(MERGED, "")))
                        .findFirst()
                        .orElseThrow();
                return DynamicTest.dynamicTest(branch.name(), () -> verify(scenario, branch, forecast));
            });
        });
    }

    private Forecast forecastOf(List<JavaScenario> group) {
        TestRepository repository =
                TestRepository.bare(folder.resolve(group.get(0).name()));
        TestRepository.Commit root = repository.commit("main");
        group.forEach(scenario -> scenario.committed("L-", "R-").forEach(root::write));
        String base = root.create();
        TestRepository.Commit trunk = repository.commit("main");
        group.forEach(scenario -> change(trunk, scenario.committed("L-", "R-"), scenario.committed("L+", "R-")));
        trunk.create();
        for (JavaScenario scenario : group) {
            String name = scenario.name();
            TestRepository.Commit merged =
                    repository.branch(name + MERGED, "main").commit(name + MERGED);
            if (!isOwn(scenario)) {
                TestRepository.Commit right = repository.branch(name, base).commit(name);
                merged.merging(change(right, scenario.committed("L-", "R-"), scenario.committed("L-", "R+"))
                        .create());
            }
            change(merged, scenario.committed("L+", "R-"), scenario.committed("L+", "R+"))
                    .create();
            scenario.expectation("~").ifPresent(reason -> repository.deleteBranch(name + MERGED));
        }
        return new Mergescope()
                .models(List.of("java"))
                .storeIn(TestDatabase.emptied())
                .forecast(repository.folder(), new ForecastOptions());
    }

    private static boolean isOwn(JavaScenario scenario) {
        return OWN.stream().anyMatch(own -> own.name().equals(scenario.name()));
    }

    private static TestRepository.Commit change(
            TestRepository.Commit commit, Map<String, String> before, Map<String, String> after) {
        before.keySet().forEach(commit::delete);
        after.forEach(commit::write);
        return commit;
    }

    private static void verify(JavaScenario scenario, Branch branch, Forecast forecast) {
        List<Finding> findings = forecast.findings().stream()
                .filter(finding -> forecast.branchesOf(finding).contains(branch.name()))
                .toList();
        String all = branch.name() + ": " + branch.reason() + " "
                + findings.stream().map(Finding::message).toList();
        boolean hasMerged = branch.name().endsWith(MERGED);
        boolean breaks = scenario.name().startsWith("breaks");
        Status other = scenario.name().startsWith("unjudged") ? Status.UNJUDGED : Status.READY;
        assertThat(branch.status()).as(all).isEqualTo(breaks ? Status.BREAKS : other);
        if (other == Status.UNJUDGED) {
            assertThat(branch.reason()).contains("set JAVA_HOME to JDK");
        } else if (!breaks && (!hasMerged || isOwn(scenario))) {
            assertThat(findings.isEmpty()).as(all).isEqualTo(scenario.name().startsWith("fine"));
        }
        if (!hasMerged || isOwn(scenario)) {
            assertThat(findings)
                    .as(all)
                    .allMatch(finding -> (finding instanceof MergeViolation violation && violation.own()) == hasMerged);
            scenario.expectation("=")
                    .filter(sentence -> breaks)
                    .ifPresent(sentence ->
                            assertThat(findings).map(Finding::message).containsExactly(sentence));
            scenario.expectation("!")
                    .filter(rule -> breaks)
                    .ifPresent(rule ->
                            assertThat(ScenariosTest.rulesOf(findings)).as(all).contains(rule));
        }
    }
}
