package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.archi;
import static dev.mergescope.internal.xmi.SampleFiles.ecore;
import static dev.mergescope.internal.xmi.SampleFiles.uml;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.Finding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.xmi.xml.Limits;
import dev.mergescope.repository.ForecastOptions;
import dev.mergescope.repository.Mergescope;
import dev.mergescope.result.Branch;
import dev.mergescope.result.Forecast;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.TestDatabase;
import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a branch breaks or leaves unchecked by itself. */
class OwnFaultsTest {
    private static final List<String> DERIVED = List.of(
            "dock.Dock.lead-at-most-1",
            "dock.Dock.ships-unique-key",
            "dock.Ship.code-unique-id",
            "dock.Ship.name-at-least-1",
            "dock.Ship.name-at-most-1");
    private static final String SHIP = "<eClassifiers xsi:type='ecore:EClass' name='Dock'>%s</eClassifiers>";

    @TempDir
    private Path folder;

    private TestRepository repository;

    @BeforeEach
    void createRepository() {
        repository = TestRepository.bare(folder);
    }

    /** Each rule is switched on in one of the runs, and off in the other. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void eachRuleBreaksALandingUnlessItIsDisabled(int half) {
        List<String> rules = Stream.concat(
                        Rule.parseAll(new XmiKind(List.of()).rules(Map.of()), "rules").stream()
                                .map(Rule::name)
                                .filter(name -> !name.equals("value-count")),
                        DERIVED.stream())
                .toList();
        List<String> disabled =
                rules.stream().filter(rule -> rules.indexOf(rule) % 2 == half).toList();
        commit("main", Map.of("README", ""));
        commit("faulty", FaultyFiles.all());

        Forecast forecast = new Mergescope()
                .disable(disabled)
                .storeIn(TestDatabase.emptied())
                .forecast(folder);

        assertThat(forecast.branches()).map(Branch::status).containsExactly(Branch.Status.BREAKS);
        assertThat(forecast.findings())
                .map(MergeViolation.class::cast)
                .allMatch(MergeViolation::own)
                .map(MergeViolation::rule)
                .hasSameElementsAs(
                        rules.stream().filter(rule -> !disabled.contains(rule)).toList());
    }

    @Test
    void anOldFaultThatIsRenamedOrMovedIsNotNew() {
        Map<String, String> files = FaultyFiles.all();
        commit("main", files);
        TestRepository.Commit moves = repository.branch("moves", "main").commit("moves");
        files.forEach((path, text) -> moves.delete(path).write("old/" + path, text));
        moves.create();
        Map<String, String> renamed = new TreeMap<>(files);
        renamed.replaceAll((path, text) -> text.replace("Loop", "Ring")
                .replace("Box", "Crate")
                .replace("'bad'", "'worse'")
                .replace("'Ship'", "'Boat'")
                .replace("//Ship", "//Boat")
                .replace("'Vet'", "'Doctor'")
                .replace("'Gull'", "'Auk'"));
        commit("renames", renamed);

        for (String branch : List.of("moves", "renames")) {
            Forecast forecast = Forks.mergescope().forecast(folder, new ForecastOptions().branches(List.of(branch)));

            assertThat(forecast.findings()).as(branch).map(Finding::message).isEmpty();
        }
    }

    @Test
    void aChangeBreaksTheFilesThatItLeavesAlone() {
        String relation = archi("FlowRelationship", "id='r'", "<source href='BusinessRole_a.xml#a'/>");
        Map<String, String> files = Map.of(
                "dock.ecore", ecore("dock", SHIP.formatted("")),
                "north.xmi", FaultyFiles.dock(""),
                "model/other/folder.xml", archi("Folder", "id='f'", ""),
                "model/other/BusinessRole_a.xml", archi("BusinessRole", "id='a'", ""),
                "model/other/BusinessRole_b.xml", archi("BusinessRole", "id='b'", ""),
                "model/other/FlowRelationship_r.xml", relation,
                "model/other/ArchimateDiagramModel_v.xml", archi("ArchimateDiagramModel", "id='v'", """
                        <children id='s'><archimateElement href='BusinessRole_a.xml#a'/>
                        <sourceConnections id='c' source='s'><archimateRelationship href='FlowRelationship_r.xml#r'/></sourceConnections></children>"""));
        commit("main", files);
        commit("renames", Map.of("dock.ecore", ecore("dock", SHIP.formatted("").replace("Dock", "Quay"))));
        commit("redirects", Map.of("model/other/FlowRelationship_r.xml", relation.replace("a.xml#a", "b.xml#b")));
        repository
                .branch("deletes", "main")
                .commit("deletes")
                .delete("model/other/FlowRelationship_r.xml")
                .create();

        Forecast forecast = Forks.mergescope().forecast(folder);

        assertThat(forecast.findings())
                .map(found -> forecast.branchesOf(found) + " " + ((MergeViolation) found).rule())
                .containsExactlyInAnyOrder(
                        "[renames] unknown-class", "[redirects] archi-connection-ends", "[deletes] dangling-reference");
    }

    @Test
    void whatNothingEvaluatesIsListedAsUnchecked() {
        String invariant =
                "<eAnnotations source='http://www.eclipse.org/emf/2002/Ecore/OCL/Pivot'><details key='open' value='true'/></eAnnotations>";
        commit(
                "main",
                Map.of(
                        "dock.ecore",
                        ecore("dock", SHIP.formatted(invariant)),
                        "lfs.uml",
                        "version https://git-lfs.github.com/spec/v1"));
        commit("instance", Map.of("north.xmi", FaultyFiles.dock("")));
        commit(
                "metamodel",
                Map.of(
                        "dock.ecore",
                        ecore(
                                "dock",
                                SHIP.formatted(invariant) + "<eClassifiers xsi:type='ecore:EClass' name='Ship'/>")));
        commit("plain", Map.of("a.uml", uml("a", "<p><type href='pathmap://UML_LIBRARIES/Types.uml#String'/></p>")));
        commit(
                "derived",
                Map.of(
                        "tug.ecore",
                        ecore(
                                "tug",
                                "<eClassifiers xsi:type='ecore:EClass' name='Tug' eSuperTypes='urn:absent#//Boat'/>"),
                        "a.tug",
                        "<tug:Tug " + SampleFiles.XMI + " xmlns:tug='http://example.org/tug' any='1'/>"));
        commit("foreign", Map.of("city.library", SampleFiles.library("")));
        commit("link", Map.of("b.uml", uml("b", "<p><type href='lfs.uml#gone'/></p>")));

        Map<String, List<String>> unchecked = Forks.mergescope().forecast(folder).branches().stream()
                .collect(Collectors.toMap(
                        Branch::name,
                        branch -> branch.unchecked().stream()
                                .map(gap -> gap.paths() + " " + gap.message())
                                .toList()));

        assertThat(unchecked.get("instance")).containsExactly("[dock.ecore] OCL invariants are not evaluated");
        assertThat(unchecked.get("metamodel")).isEqualTo(unchecked.get("instance"));
        assertThat(unchecked.get("derived")).anyMatch(gap -> gap.startsWith("[a.tug] a class has an absent supertype"));
        assertThat(unchecked.get("plain")).isEmpty();
        assertThat(unchecked.get("foreign"))
                .singleElement()
                .asString()
                .startsWith("[city.library] the metamodel is not");
        assertThat(unchecked.get("link")).contains("[lfs.uml] links into a file that cannot be read are not followed");
    }

    @Test
    void aFileBeyondALimitLeavesItsBranchUnjudgedWhateverItsName() {
        commit("main", Map.of("README", ""));
        commit("deep", Map.of("a.own", uml("a", "<p>".repeat(Limits.DEPTH) + "</p>".repeat(Limits.DEPTH))));

        Branch branch = Forks.mergescope().forecast(folder).branches().get(0);

        assertThat(branch.status()).isEqualTo(Branch.Status.UNJUDGED);
        assertThat(branch.reason()).contains("a.own", "limit");
    }

    private void commit(String branch, Map<String, String> files) {
        TestRepository.Commit commit =
                (branch.equals("main") ? repository : repository.branch(branch, "main")).commit(branch);
        files.forEach(commit::write);
        commit.create();
    }
}
