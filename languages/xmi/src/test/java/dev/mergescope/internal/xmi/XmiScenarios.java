package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.XMI;
import static dev.mergescope.internal.xmi.SampleFiles.ecore;
import static dev.mergescope.internal.xmi.SampleFiles.library;
import static dev.mergescope.internal.xmi.SampleFiles.uml;

import java.util.List;
import java.util.Map;

/** Merges that turn on how a tool spells its links and elements. */
final class XmiScenarios {
    private static final String PORT_ID = "_PortAAAAEe6aaaaaaaaaaA";
    private static final String PORT = "<packagedElement xmi:type='uml:Class' xmi:id='" + PORT_ID + "' name='Port'/>\n";
    private static final String END = "</uml:Model>";
    private static final String SHARED = "<eClassifiers xsi:type='ecore:EClass' name='Base'/>\n";
    private static final String TIDES = "<books title='Tides'/>\n";

    private XmiScenarios() {}

    static List<ModelScenario> stereotypes() {
        Map<String, String> base = Map.of("net.uml", exported(uml("_NetAAAAAEe6aaaaaaaaaaA", PORT)));
        String applied = END + "<Profile:Keyed xmi:id='_KeyedAAAEe6aaaaaaaaaaA' base_Class='" + PORT_ID + "'";
        return List.of(
                new ModelScenario("stereotype-on-a-lost-class", base)
                        .replace(PORT, "")
                        .andRight()
                        .replace(END, applied + "/>")
                        .gives("error right links «Keyed» ... to Class \"Port\" ..."),
                new ModelScenario("tagged-value-with-an-underscore", base).replace(END, applied + " keyedBy='_uuid'/>"),
                new ModelScenario("type-in-an-extension", base)
                        .replace(
                                "'Port'/>",
                                "'Port'><ownedAttribute xmi:id='a'><type xmi:idref='int'/></ownedAttribute></packagedElement>")
                        .replace(END, END + "<xmi:Extension><types><type xmi:id='int'/></types></xmi:Extension>"));
    }

    static List<ModelScenario> paths() {
        Map<String, String> packages = Map.of(
                "old.ecore", ecore("old", SHARED),
                "new.ecore", ecore("new", SHARED + "<!-- new -->\n"),
                "app.ecore", ecore("app", SHARED.replace("'Base'", "'App' eSuperTypes='old.ecore#//Base'")));
        Map<String, String> books = Map.of(
                "city.library", library(TIDES + "<books title='Winds'/>\n"),
                "ann.library", library("<readers name='Ann'/>\n"));
        String reading = "name='Ann' reads='city.library#//@books.0'";
        return List.of(
                new ModelScenario("redirected-to-a-lost-namesake", packages)
                        .write("new.ecore", ecore("new", ""))
                        .andRight()
                        .replace("old.ecore#", "new.ecore#")
                        .gives("error right links EClass \"App\" ... to EClass \"Base\" (new.ecore:2), ..."),
                new ModelScenario("package-renamed-linked-and-lost", packages)
                        .write(
                                "new.ecore",
                                ecore("newer", SHARED + SHARED.replace("'Base'", "'Part' eSuperTypes='#//Base'")))
                        .andRight()
                        .write("new.ecore", ecore("new", ""))
                        .gives(
                                "error left links EClass \"Part\" ... to EClass \"Base\" (new.ecore:2), which right deletes ..."),
                new ModelScenario("file-renamed-linked-and-lost", books)
                        .move("city.library", "town.library")
                        .replace("name='Ann'", reading.replace("city", "town"))
                        .andRight()
                        .replace(TIDES, "")
                        .gives(
                                "error the reads of Reader \"Ann\" ... would be Book \"Winds\" instead of Book \"Tides\"; left adds that link, and right deletes Book \"Tides\" ..."),
                new ModelScenario("nameless-and-lost", books)
                        .replace(TIDES, "")
                        .andRight()
                        .replace("name='Ann'", reading)
                        .gives("error right links Reader \"Ann\" ... to Book ..., which left deletes ..."),
                new ModelScenario("nameless-and-edited", books)
                        .replace("'Tides'", "'Ebb'")
                        .andRight()
                        .replace("name='Ann'", reading),
                new ModelScenario("path-in-an-attribute-called-value", books)
                        .replace(TIDES, "")
                        .andRight()
                        .replace("'Winds'/>", "'Winds'/><picks name='Best' value='//@books.0'/>")
                        .gives("error right links Pick \"Best\" ..."));
    }

    static List<ModelScenario> identifiers() {
        String book = "<books xmi:id='tides' name='Tides'/>\n";
        Map<String, String> shelf = Map.of("city.library", library(book + "<readers xmi:id='ann' name='Ann'/>\n"));
        String inside = "<packagedElement xmi:type='uml:Package' xmi:id='net'>\n" + PORT + "</packagedElement>\n";
        Map<String, String> releases = Map.of(
                "v1/net.uml", uml("root", inside), "v2/net.uml", uml("root", inside.replace("'Port'", "'Plug'")));
        return List.of(
                new ModelScenario("moved-to-another-feature", shelf)
                        .replace("<books", "<archived")
                        .andRight()
                        .replace("name='Ann'", "name='Ann' reads='tides'"),
                new ModelScenario("deleted-from-one-copy-each", releases)
                        .write("v1/net.uml", uml("root", inside.replace(PORT, "")))
                        .andRight()
                        .write("v2/net.uml", uml("root", inside.replace(PORT, ""))),
                new ModelScenario("lost-in-one-copy", releases)
                        .write("v1/net.uml", uml("root", inside.replace(PORT, "")))
                        .andRight()
                        .write("app.uml", uml("app", "<importedElement href='v1/net.uml#" + PORT_ID + "'/>"))
                        .gives("error right links Model \"app\" ... to Class \"Port\" ..."),
                new ModelScenario("lost-in-a-project-of-another-name", Map.of("core/net.uml", uml("root", PORT)))
                        .replace(PORT, "")
                        .andRight()
                        .write(
                                "app/app.uml",
                                uml(
                                        "app",
                                        "<importedElement href='platform:/resource/org.example.net/net.uml#" + PORT_ID
                                                + "'/>"))
                        .gives("error right links Model \"app\" ... to Class \"Port\" ..."),
                new ModelScenario("lost-in-the-other-copy", releases)
                        .write("v1/net.uml", uml("root", inside.replace(PORT, "")))
                        .andRight()
                        .write("app.uml", uml("app", "<importedElement href='v2/net.uml#" + PORT_ID + "'/>")));
    }

    private static String exported(String model) {
        return "<xmi:XMI " + XMI + ">\n" + model + "</xmi:XMI>\n";
    }
}
