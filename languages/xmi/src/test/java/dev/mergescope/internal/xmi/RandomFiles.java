package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.archi;
import static dev.mergescope.internal.xmi.SampleFiles.capella;
import static dev.mergescope.internal.xmi.SampleFiles.ecore;
import static dev.mergescope.internal.xmi.SampleFiles.library;
import static dev.mergescope.internal.xmi.SampleFiles.notation;
import static dev.mergescope.internal.xmi.SampleFiles.uml;

import dev.mergescope.internal.xmi.document.ModelPaths;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Files of every dialect from so few names that they keep linking to, colliding with and shadowing each other. */
record RandomFiles(Random random) {
    static final List<String> PATHS = List.of(
            "a.uml",
            "b.uml",
            "x/a.uml",
            "a.notation",
            "library.ecore",
            "x/library.ecore",
            "base.ecore",
            "city.library",
            "x/city.library",
            "p.capella",
            "fragments/f.capellafragment",
            "one.archimate",
            "model/folder.xml",
            "model/business/folder.xml",
            "model/business/sub/folder.xml",
            "model/business/Actor_i.xml",
            "model/business/sub/Actor_j.xml",
            "model/business/sub/Actor_i.xml",
            "model/diagrams/Actor_j.xml",
            "model/diagrams/View_k.xml");

    String content(String path) {
        if (random.nextInt(12) == 0) {
            return any("<<<<<<< HEAD\n", "<project/>", "");
        }
        return switch (ModelPaths.extension(path)) {
            case "uml" -> uml(id(), some(this::umlElement));
            case "notation" ->
                notation(some(() -> "<children xmi:id='" + id() + any("", "' uid='i") + "'><element href='" + href()
                        + "'/></children>"));
            case "ecore" -> ecore(any("library", "library", "base"), some(this::eClass) + some(this::eClass));
            case "library" -> library(some(this::book) + some(this::book));
            case "archimate" ->
                archi("model", "id='m'", some(() -> "<element id='" + id() + "' source='" + id() + "'/>"));
            case "xml" ->
                archi(
                        any("Folder", "BusinessActor", "ArchimateDiagramModel", "ArchimateModel"),
                        "id='" + any(id(), ModelPaths.name(path)) + "' name='" + id() + "'",
                        some(() -> "<children id='" + id() + "' target='" + id() + "'><source href='A.xml#"
                                + any(id(), "Actor_i.xml", "Actor_j.xml") + "'/></children>"));
            default ->
                capella(
                        any("Project", "Analysis"),
                        id(),
                        some(() -> any(
                                "<ownedParts href='" + href() + "'/>",
                                "<ownedParts id='" + id() + "' uses='#" + id() + "'/>")));
        };
    }

    private String umlElement() {
        return "<packagedElement xmi:type='" + any("uml:Class", "uml:Package", "notation:Node") + "' xmi:id='" + id()
                + "' general='"
                + id() + "'>"
                + any("", "<styles name='n'><type href='" + href() + "'/></styles>", "<type href='" + href() + "'/>")
                + (random.nextInt(4) == 0 ? umlElement() : "") + "</packagedElement>";
    }

    private String eClass() {
        return "<eClassifiers xsi:type='ecore:EClass' name='" + eClassName() + "' eSuperTypes='"
                + any("", "", classPath()) + "'>"
                + some(() -> any(
                        "<eStructuralFeatures xsi:type='ecore:EReference' name='" + feature() + "' eType='"
                                + classPath()
                                + "' containment='" + random.nextBoolean() + "' upperBound='" + any("1", "-1")
                                + "' eOpposite='"
                                + any("", classPath() + "/" + feature()) + "'/>",
                        "<eStructuralFeatures xsi:type='ecore:EAttribute' name='isbn' iD='" + random.nextBoolean()
                                + "'/>",
                        "<eOperations name='op'><eParameters eType='" + classPath() + "'/></eOperations>"))
                + "</eClassifiers>";
    }

    private String book() {
        return "<books " + any("", "name='n'", "name='i'", "xmi:id='" + id() + "'") + " isbn='" + id() + "' next='"
                + any("//@books.0", "//@books.1", id(), href()) + "'" + any("", " xsi:type='library:Book'") + "/>";
    }

    private String href() {
        return any(
                any(
                                "a.uml",
                                "b.uml",
                                "x/a.uml",
                                "platform:/resource/p/a.uml",
                                "../p.capella",
                                "fragments/f.capellafragment",
                                "x/city.library",
                                "a.notation")
                        + "#" + id(),
                any("city.library", "x/city.library", "a.uml") + "#//@" + any("books", "packagedElement") + "."
                        + random.nextInt(2),
                any("library.ecore", "http://example.org/library", "platform:/resource/x/library.ecore") + "#"
                        + any("/", "//" + eClassName(), "//" + eClassName() + "/" + any("op", "op.1", feature())));
    }

    private String classPath() {
        return any("", "", "base.ecore") + "#//" + eClassName();
    }

    private String eClassName() {
        return any("Library", "Book", "Named");
    }

    private String feature() {
        return any("books", "next");
    }

    private String id() {
        return any("i", "j", "k", "l", "m", "n");
    }

    private String some(Supplier<String> part) {
        StringBuilder text = new StringBuilder();
        for (int left = random.nextInt(4); left > 0; left--) {
            text.append(part.get()).append('\n');
        }
        return text.toString();
    }

    private String any(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
