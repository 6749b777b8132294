package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.LIBRARY_ECORE;
import static dev.mergescope.internal.xmi.SampleFiles.archi;
import static dev.mergescope.internal.xmi.SampleFiles.capella;
import static dev.mergescope.internal.xmi.SampleFiles.ecore;
import static dev.mergescope.internal.xmi.SampleFiles.library;
import static dev.mergescope.internal.xmi.SampleFiles.notation;
import static dev.mergescope.internal.xmi.SampleFiles.uml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.kind.Extraction.Step;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the files of one commit become. */
class GraphTest {
    private static final String CITY = library("""
            <books isbn='b1' name='Tides' pages='300' authors='//@writers.0'/>
            <writers name='First'/>
            """);

    @TempDir
    private Path folder;

    private TestRepository repository;

    @BeforeEach
    void createRepository() {
        repository = TestRepository.in(folder.resolve("repository"));
    }

    @Test
    void aMetamodelGivesTypesValuesIdsAndOpposites() {
        Extracted extracted = extract("meta/library.ecore", LIBRARY_ECORE, "city.library", CITY);

        assertThat(extracted.lines())
                .contains(
                        "b1(library:Book) {isbn=b1, name=Tides, pages=300}",
                        "b1(library:Book)-authors->@city.library/@writers.First(library:Writer)",
                        "@city.library/@writers.First(library:Writer)-works->b1(library:Book)",
                        "b1(library:Book)-library->@city.library(library:Library)",
                        "@library.ecore/Book(EClass)-eSuperTypes->@library.ecore/Named(EClass)");
        assertThat(extracted.types.withSupertypes("library:Book"))
                .contains("Book", "library:Named", "Named", "ModelElement");
        assertThat(Rule.parseAll(extracted.rules, "rules"))
                .extracting(Rule::name)
                .contains(
                        "library.Book.authors-at-least-1",
                        "library.Book.authors-at-most-2",
                        "library.Book.isbn-unique-id",
                        "library.Named.name-at-least-1",
                        "library.Library.writers-unique-key",
                        "ETypedElement.eType-at-most-1");
    }

    @Test
    void aGivenMetamodelDoesTheSame() throws IOException {
        Path metamodel = Files.writeString(folder.resolve("library.ecore"), LIBRARY_ECORE);
        repository
                .commit("main")
                .write("city.xml", CITY.replace(SampleFiles.XMI, ""))
                .create();

        assertThat(Extracted.of(repository, "main", metamodel).lines())
                .contains("b1(library:Book) {isbn=b1, name=Tides, pages=300}");
        assertThat(Extracted.of(repository, "main").lines()).isEmpty();
        Files.writeString(metamodel, "<broken");
        assertThatThrownBy(() -> Extracted.of(repository, "main", metamodel))
                .hasMessageContaining("library.ecore is malformed");
    }

    @Test
    void withoutAMetamodelPositionsStillAreNoIdentity() {
        String shifted =
                CITY.replace("<writers", "<writers name='New'/><writers").replace("writers.0", "writers.1");

        List<String> before = extract("city.library", CITY).lines();

        assertThat(before)
                .contains(
                        "@city.library/@books.Tides(library:Books)-authors->@city.library/@writers.First(library:Writers)");
        assertThat(extract("city.library", shifted).lines()).containsAll(before);
    }

    @Test
    void umlAndItsDiagramsAreLinked() {
        Extracted extracted = extract("shop.uml", uml("shop", """
                <packagedElement xmi:type='uml:Class' xmi:id='cart' name='order'>
                  <ownedAttribute xmi:id='owner' name='owner' type='order'/>
                  <ownedComment xmi:id='note' annotatedElement='cart order'><body>cart</body></ownedComment>
                </packagedElement>
                <packagedElement xmi:type='uml:Class' xmi:id='order' name='Order'/>
                """), "shop.notation", notation("""
                <edges xmi:type='notation:Edge' xmi:id='line' type='4001'>
                  <element xmi:type='uml:Class' href='shop.uml#cart?shop/Cart?'/>
                  <sourceAnchor xmi:type='notation:IdentityAnchor' xmi:id='from' id='(0.5,0.5)'/>
                  <targetAnchor xmi:type='notation:IdentityAnchor' xmi:id='to' id='(0.5,0.5)'/>
                </edges>
                """));

        assertThat(extracted.lines())
                .contains(
                        "cart(uml:Class) {name=order}",
                        "owner(uml:Property)-type->order(uml:Class)",
                        "note(uml:Comment) {body=cart}",
                        "note(uml:Comment)-annotatedElement->order(uml:Class)",
                        "line(notation:Edge)-element->cart(uml:Class)",
                        "from(notation:IdentityAnchor) {id=(0.5,0.5)}")
                .noneMatch(line -> line.contains("hasIdOf"));
    }

    @Test
    void capellaLinksAndContainsAcrossFragments() {
        Extracted extracted = extract(
                "a b.capella",
                capella("Project", "project", """
                <ownedArchitectures href='fragments/O%20A.capellafragment#layer'/>
                <ownedTraces id='trace' color='#ff0000' sourceElement='#project'
                    allocated='org.polarsys.capella.core.data.oa:Activity fragments/O%20A.capellafragment#brew #gone'/>
                """),
                "fragments/O A.capellafragment",
                capella("Analysis", "layer", """
                <ownedActivities xsi:type='org.polarsys.capella.core.data.oa:Activity' id='brew'/>
                """));

        assertThat(extracted.model())
                .containsKeys(
                        "xmi:layer(oa:Analysis)-eContainer->xmi:project(oa:Project)",
                        "xmi:trace(oa:OwnedTraces)-allocated->xmi:brew(oa:Activity)",
                        "xmi:trace(oa:OwnedTraces)-sourceElement->xmi:project(oa:Project)");
        assertThat(extracted.dangling()).containsExactly("gone");
    }

    @Test
    void archiGivesTheSameGraphFromOneFileAndFromMany() {
        List<String> single =
                extract("a.archimate", archi("model", "id='m'", """
                <folder id='f' name='Business'>
                  <element xsi:type='archimate:BusinessActor' id='a' name='r'><property key='k' value='a'/></element>
                  <element xsi:type='archimate:ServingRelationship' id='r' source='a' target='a'/>
                </folder>
                """)).lines();

        List<String> many = extract(
                        "model/folder.xml", archi("ArchimateModel", "id='m'", ""),
                        "model/business/folder.xml", archi("Folder", "id='f' name='Business'", ""),
                        "model/business/BusinessActor_a.xml",
                                archi("BusinessActor", "id='a' name='r'", "<properties key='k' value='a'/>"),
                        "model/business/ServingRelationship_r.xml",
                                archi(
                                        "ServingRelationship",
                                        "id='r'",
                                        "<source href='BusinessActor_a.xml#a'/><target href='BusinessActor_a.xml#a'/>"))
                .lines();

        assertThat(many).isEqualTo(single).contains("f(archimate:Folder)-elements->a(archimate:BusinessActor)");
    }

    @Test
    void copiesOfAViewMayRepeatTheIdsOfItsShapes() {
        String shape = "<children xsi:type='archimate:DiagramModelNote' id='shape'><bounds x='1' y='2'/></children>";

        assertThat(extract(
                                "model/diagrams/ArchimateDiagramModel_v.xml",
                                        archi("ArchimateDiagramModel", "id='v'", shape),
                                "model/diagrams/ArchimateDiagramModel_w.xml",
                                        archi("ArchimateDiagramModel", "id='w'", shape))
                        .lines())
                .contains("v/shape(archimate:DiagramModelNote) {bounds=x=1 y=2}")
                .noneMatch(line -> line.contains("hasIdOf"));
    }

    @Test
    void onlyReferencesThatStayInTheRepositoryCanDangle() {
        String links = String.join(
                " ",
                List.of(
                        "#//Gone",
                        "absent.ecore#//A",
                        "other.ecore#//Gone",
                        "other.ecore#//Base",
                        "platform:/resource/project/other.ecore#//Base",
                        "http://example.org/other#//Base",
                        "../../above.ecore#//A",
                        "platform:/plugin/tool/x.ecore#//A",
                        "http://example.org/unknown#//A",
                        "../org.example.plugin/model/x.ecore#//A",
                        "Grammar.xtext#//A",
                        "hidden/x.ecore#//A",
                        "pointer.ecore#//A"));
        String commit = repository
                .commit("main")
                .write(
                        "project/a.ecore",
                        ecore("a", "<eClassifiers xsi:type='ecore:EClass' name='A' eSuperTypes='" + links + "'/>"))
                .write("project/other.ecore", ecore("other", "<eClassifiers xsi:type='ecore:EClass' name='Base'/>"))
                .write("project/pointer.ecore", "version https://git-lfs.github.com/spec/v1\n")
                .create();

        Extracted extracted = new Extracted(
                repository, List.of(new Step(commit, null)), new PathFilter(List.of(), List.of("hidden")));

        assertThat(extracted.dangling()).containsExactlyInAnyOrder("//Gone", "absent.ecore#//A", "other.ecore#//Gone");
        assertThat(extracted.lines()).noneMatch(line -> line.contains("Base") && line.contains("ExternalElement"));
    }

    @Test
    void fragmentsThatOnlyAToolUnderstandsDoNotDangle() {
        Extracted extracted = extract(
                "a.ecore", ecore("a", "<eClassifiers xsi:type='ecore:EClass' name='A'/>"),
                "b.library", library("<books name='Tides' isbn='b1'/>"),
                "c.notation",
                        notation(
                                "<children xmi:id='s' targets='a.ecore#//A/@eGenericSuperTypes.0 b.library#Tides b.library#b1"
                                        + " b.library#//shelf/top ../plugin/org.example.tool/d.ecore#//D b.library#//@books.1'/>"));

        assertThat(extracted.dangling()).containsExactly("b.library#//@books.1");
        assertThat(extracted.lines()).contains("s(notation:Children)-targets->@b.library/@books.Tides(library:Books)");
    }

    @Test
    void unrelatedFilesMayRepeatAnIdentifier() {
        assertThat(extract("a.uml", uml("one", ""), "b.uml", uml("one", "")).lines())
                .containsExactly("a.uml#one(uml:Model) {name=one}", "b.uml#one(uml:Model) {name=one}");
    }

    @Test
    void anUnreadableFileIsNamedAndKeepsItsLastContent() {
        String good = uml("shop", "");
        for (String bad : List.of(
                "<<<<<<< HEAD\n" + good, good.substring(0, 200), "version https://git-lfs.github.com/spec/v1", "")) {
            for (String path : List.of("shop.uml", "shop.own")) {
                repository.deleteBranch("main").commit("main").write(path, good).create();
                List<String> before = Extracted.of(repository, "main").lines();
                repository.commit("main").write(path, bad).create();
                repository.commit("main").write("later.txt", "").create();

                Extracted extracted = Extracted.of(repository, "main");

                assertThat(extracted.lines()).as(bad).isEqualTo(before).isNotEmpty();
                assertThat(extracted.warnings).singleElement().asString().startsWith(path);
            }
        }
    }

    @Test
    void otherFilesAreLeftAloneWithoutAWord() {
        Extracted extracted = extract(
                "pom.xml",
                "<project id='a'/>",
                "web.xml",
                "<web-app",
                "plan.uml",
                "@startuml",
                "photo.raw",
                "version https://git-lfs.github.com",
                "schema.xml",
                "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns:xmi='http://www.omg.org/XMI'/>");

        assertThat(extracted.lines()).isEmpty();
        assertThat(extracted.warnings).isEmpty();
    }

    private Extracted extract(String... pathsAndTexts) {
        TestRepository.Commit commit = repository.deleteBranch("main").commit("main");
        for (int at = 0; at < pathsAndTexts.length; at += 2) {
            commit.write(pathsAndTexts[at], pathsAndTexts[at + 1]);
        }
        commit.create();
        return Extracted.of(repository, "main");
    }
}
