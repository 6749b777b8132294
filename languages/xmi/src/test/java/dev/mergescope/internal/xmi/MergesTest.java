package dev.mergescope.internal.xmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** From commits through the store to the sentences that a modeller reads. */
class MergesTest {
    private static final List<ModelScenario> SCENARIOS = Stream.of(
                    UmlScenarios.conflicts(),
                    UmlScenarios.hiddenByCopies(),
                    UmlScenarios.hiddenByNewTypes(),
                    UmlScenarios.violations(),
                    UmlScenarios.identifiers(),
                    XmiScenarios.stereotypes(),
                    XmiScenarios.paths(),
                    XmiScenarios.identifiers(),
                    CapellaScenarios.all(),
                    ArchiScenarios.all(),
                    ArchiScenarios.folders(),
                    ArchiScenarios.singleFile(),
                    MetamodelScenarios.all())
            .flatMap(List::stream)
            .toList();

    private static Forks forks;
    private static CheckResult verdict;
    private static CheckResult withoutRepository;

    @BeforeAll
    static void checkAllForks(@TempDir Path folder) throws IOException {
        forks = new Forks(folder.resolve("repository"));
        SCENARIOS.forEach(scenario -> forks.add(scenario.name, scenario.base, scenario.left, scenario.right));
        verdict = forks.check("""
                // rule: forbidden
                // severity: note
                // message: {c} has a forbidden name
                MATCH (c:Class {name: 'Forbidden'}) RETURN c;
                """);
        Files.move(folder.resolve("repository"), folder.resolve("elsewhere"));
        withoutRepository = forks.reviewAgain();
    }

    @TestFactory
    Stream<DynamicTest> eachForkHasItsFindingsAndNoOthers() {
        return SCENARIOS.stream()
                .map(scenario -> dynamicTest(scenario.name, () -> {
                    List<String> found = forks.findings(verdict, scenario.name).stream()
                            .map(finding ->
                                    finding.level() + " " + finding.message().replace(scenario.name + "/", ""))
                            .sorted()
                            .toList();
                    assertThat(found).as(scenario.name).hasSameSizeAs(scenario.expected);
                    for (int at = 0; at < found.size(); at++) {
                        assertThat(found.get(at)).as(scenario.name).matches(pattern(scenario.expected.get(at)));
                    }
                }));
    }

    @Test
    void theLinkComesFirstAmongTheLocationsAndThenWhatWasDeleted() {
        List<Location> locations = forks.findings(verdict, "lost").get(0).locations();

        assertThat(locations.get(0)).isEqualTo(new Location(forks.repository.id("lost/right"), "people.uml", 3));
        assertThat(locations.get(1).path()).isEqualTo("shop.uml");
        assertThat(forks.findings(verdict, "own-rule").get(0).locations())
                .extracting(Location::line)
                .containsExactly(3);
    }

    @Test
    void aMergeWithAnUnreadableChangeIsNotCalledClean() {
        assertThat(verdict.unjudged())
                .extracting(Unjudged::reason)
                .containsExactlyInAnyOrder(
                        "shop.uml in unreadable/left holds conflict markers",
                        "model/business/staff/BusinessActor_clerk.xml in archi-moved-and-unreadable/left holds conflict markers");
    }

    @Test
    void withoutTheRepositoryFindingsAreWarningsThatSayWhy() {
        List<Finding> findings = forks.findings(withoutRepository, "lost");

        assertThat(findings).extracting(Finding::level).containsExactly(Level.WARNING);
        assertThat(findings.get(0).message()).contains("the repository is no longer at");
    }

    private static String pattern(String expected) {
        return Arrays.stream(expected.split("\\.\\.\\.", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*"));
    }
}
