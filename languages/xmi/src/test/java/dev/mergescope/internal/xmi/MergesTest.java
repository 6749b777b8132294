package dev.mergescope.internal.xmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.ModelStore;
import dev.mergescope.Violation;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.repository.CheckOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Branch;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Forecast;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Level;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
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
                    CapellaScenarios.files(),
                    ArchiScenarios.all(),
                    ArchiScenarios.folders(),
                    ArchiScenarios.singleFile(),
                    MetamodelScenarios.all(),
                    ConformanceScenarios.classes(),
                    ConformanceScenarios.features(),
                    ConformanceScenarios.packages(),
                    ConformanceScenarios.positions(),
                    ConformanceScenarios.viewpoints(),
                    ConformanceScenarios.settings(),
                    ConformanceScenarios.viewpointTools(),
                    UmlRuleScenarios.classes(),
                    UmlRuleScenarios.members(),
                    UmlRuleScenarios.profiles(),
                    ArchiRuleScenarios.views(),
                    ArchiRuleScenarios.specializations(),
                    BpmnScenarios.processes(),
                    BpmnScenarios.newTypesAndIds(),
                    List.of(new ModelScenario("all-uml-types", Map.of("kinds.uml", SampleFiles.allUmlTypes()))))
            .flatMap(List::stream)
            .toList();

    private static final List<String> STORED =
            List.of("dangling", "stale", "duplicate-in-a-version", "library-required", "archi-twice-in-a-version");

    private static Forks forks;
    private static Forks resaved;
    private static CheckResult ofResaved;
    private static CheckResult verdict;
    private static Function<String, List<Finding>> withoutRepository;

    @BeforeAll
    static void checkAllForks(@TempDir Path folder) throws IOException {
        forks = new Forks(folder.resolve("repository"));
        SCENARIOS.forEach(scenario -> forks.add(scenario.name, scenario.base, scenario.left, scenario.right));
        verdict = Forks.mergescope().rules(List.of(Rule.parse("""
                // rule: forbidden
                // severity: note
                // message: {c} has a forbidden name
                MATCH (c:Class {name: 'Forbidden'}) RETURN c;
                """))).check(forks.repository.folder());

        Forks few = new Forks(folder.resolve("few"));
        SCENARIOS.stream()
                .filter(scenario -> STORED.contains(scenario.name)
                        || List.of("lost", "all-uml-types").contains(scenario.name))
                .forEach(scenario -> few.add(scenario.name, scenario.base, scenario.left, scenario.right));
        ModelStore store = ModelStore.on(TestDatabase.emptied());
        store.importHistory(new Mergescope().history(few.repository.folder()));
        Files.move(folder.resolve("few"), folder.resolve("elsewhere"));
        CheckResult unconfirmed = new Mergescope().check(store.open(), new CheckOptions());
        withoutRepository = name -> few.findings(unconfirmed, name);
        resaved = new Forks(folder.resolve("resaved"));
        SCENARIOS.forEach(scenario ->
                resaved.add(scenario.name, resave(scenario.base), resave(scenario.left), resave(scenario.right)));
        ofResaved = resaved.check();
    }

    /** With a byte order mark, Windows line ends, and other prefixes. */
    private static Map<String, String> resave(Map<String, String> files) {
        Map<String, String> saved = new TreeMap<>();
        files.forEach((path, text) -> saved.put(
                path,
                !text.matches("(?s)<\\w.*")
                        ? text
                        : "\uFEFF"
                                + text.replace("\n", "\r\n")
                                        .replaceAll("(?<=[ <'/]|xmlns:)(xsi|xmi|archimate)(?=[:=])", "$1X")));
        return saved;
    }

    @Test
    void aCheckThatStoresOnlyWhatMattersFindsTheSameHoweverTheFilesWereSaved() {
        SoftAssertions softly = new SoftAssertions();
        for (ModelScenario scenario :
                SCENARIOS.stream().filter(each -> !each.name.equals("own-rule")).toList()) {
            softly.assertThat(sentences(resaved.findings(ofResaved, scenario.name)))
                    .as(scenario.name)
                    .isEqualTo(sentences(forks.findings(verdict, scenario.name)));
        }
        softly.assertAll();
    }

    private static List<String> sentences(List<Finding> findings) {
        return findings.stream()
                .map(finding -> finding.level() + " " + finding.message().replaceAll("commit \\w+", ""))
                .sorted()
                .toList();
    }

    @Test
    void aVersionsFaultHasTheElementsThatItsRuleMatches() {
        for (String name : STORED) {
            Violation loaded = (Violation) forks.findings(verdict, name).get(0);
            Violation matched = (Violation) withoutRepository.apply(name).get(0);
            assertThat(loaded)
                    .as(name)
                    .extracting(Violation::rule, Violation::elements, Violation::match)
                    .containsExactly(matched.rule(), matched.elements(), matched.match());
        }
    }

    @Test
    void theEffectsOfSidesWithAFindingMeetAndThoseOfUnrelatedFilesDoNot() {
        XmiKind kind = new XmiKind(List.of());
        try (GitRepository git = GitRepository.open(resaved.repository.folder(), PathFilter.ALL)) {
            CheckContext context = new CheckContext(
                    git,
                    Map.of(),
                    new RuleChoice(List.of(), Set.of(), Set.of()),
                    new Phrases(name -> name, place -> place),
                    warning -> {});
            Predicate<String> meet = name -> {
                List<String> sides =
                        List.of(resaved.repository.id(name + "/left"), resaved.repository.id(name + "/right"));
                Map<String, Effect> effects =
                        kind.effects(context, git.firstParent(sides.get(0)).orElseThrow(), sides);
                return effects.get(sides.get(0)).meets(effects.get(sides.get(1)));
            };

            assertThat(SCENARIOS.stream()
                            .map(scenario -> scenario.name)
                            .filter(name ->
                                    forks.findings(verdict, name).stream().anyMatch(MergeFinding.class::isInstance)))
                    .isNotEmpty()
                    .allMatch(meet);
            assertThat(List.of("duplicate-in-a-version", "archi-unreadable-export"))
                    .noneMatch(meet);
        }
    }

    @Test
    void whatTheRepositoryLacksIsSaidOnce() {
        assertThat(verdict.context().coverage())
                .filteredOn(sentence -> sentence.startsWith("Classes and bounds were not checked"))
                .singleElement()
                .asString()
                .contains("which --metamodel can give", " more.");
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

    /** What the left side has by itself is the trunk's, and no finding. */
    @TestFactory
    Stream<DynamicTest> landingTheRightSideGivesWhatTheCheckFinds(@TempDir Path folder) {
        List<ModelScenario> landing = SCENARIOS.stream()
                .filter(scenario -> !List.of("own-rule", "all-uml-types").contains(scenario.name))
                .toList();
        return LandingBatch.of(landing).stream().flatMap(batch -> {
            Forecast forecast = batch.forecast(folder.resolve(batch.scenarios().get(0).name));
            return batch.scenarios().stream()
                    .map(scenario -> dynamicTest(scenario.name, () -> verifyLanding(scenario.name, forecast)));
        });
    }

    private static void verifyLanding(String name, Forecast forecast) {
        List<Finding> found = forecast.findings().stream()
                .filter(finding -> forecast.branchesOf(finding).contains(name))
                .toList();
        if (forecast.branches().stream()
                .anyMatch(branch -> branch.name().equals(name) && branch.status() == Branch.Status.CONFLICTS)) {
            assertThat(found).map(Findings::ruleOf).contains(Optional.of("text-conflict"));
            return;
        }
        assertThat(found)
                .as(name)
                .map(finding -> finding.level() + " " + Findings.ruleOf(finding))
                .containsExactlyInAnyOrderElementsOf(forks.findings(verdict, name).stream()
                        .filter(finding -> finding instanceof MergeFinding && finding.level() != Level.NOTE)
                        .map(finding -> finding.level() + " " + Findings.ruleOf(finding))
                        .toList());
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
    void theLastPlaceOfAToolsFindingIsWhatItsSideAdds() {
        List<Location> places =
                forks.findings(verdict, "zoo-one-name-twice").get(0).locations();
        String side = places.get(places.size() - 1).version();

        assertThat(places)
                .filteredOn(place -> place.version().equals(side))
                .containsExactly(new Location(
                        side, "zoo.uml", side.equals(forks.repository.id("zoo-one-name-twice/left")) ? 4 : 9));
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
        List<Finding> findings = withoutRepository.apply("lost");

        assertThat(findings).extracting(Finding::level).containsExactly(Level.WARNING);
        assertThat(findings.get(0).message()).contains("the repository is no longer at");
    }

    private static String pattern(String expected) {
        return Arrays.stream(expected.split("\\.\\.\\.", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*"));
    }
}
