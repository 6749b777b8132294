package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.XMI;
import static dev.mergescope.internal.xmi.SampleFiles.capella;

import java.util.List;
import java.util.Map;

/** Merges of a Capella project with a fragment and Sirius diagrams. */
final class CapellaScenarios {
    private static final String OA = "org.polarsys.capella.core.data.oa:";
    private static final String FRAGMENT = "fragments/Crew Deck.capellafragment";
    private static final String PILOT = "<ownedEntities xsi:type='" + OA + "Entity' id='pilot' name='Pilot'/>\n";
    private static final String HIGH = "<ownedLiterals xsi:type='" + OA + "Literal' id='high' name='High'/>\n";
    private static final String TOWER = "<ownedEntities xsi:type='" + OA + "Entity' id='tower' name='Tower'/>\n";
    private static final String RISK = "<ownedValues xsi:type='" + OA + "EnumerationValue' id='risk' name='Risk'";
    private static final String NODE = "<ownedDiagramElements xmi:type='diagram:DNode' uid='_node' name='Tower'>"
            + "<target href='port.capella#tower'/><ownedStyle xmi:type='diagram:Square' uid='_style' width='3'/>"
            + "</ownedDiagramElements>\n";
    private static final Map<String, String> BASE = Map.of(
            "port.capella",
            capella(
                    "Analysis",
                    "port",
                    "<ownedPkgs href='fragments/Crew%20Deck.capellafragment#crew'/>\n" + TOWER + HIGH + RISK + "/>\n"),
            FRAGMENT,
            capella("EntityPkg", "crew", PILOT),
            "port.aird",
            "<xmi:XMI " + XMI + ">\n<viewpoint:DAnalysis uid='_analysis'>\n"
                    + "<ownedDescriptors xmi:type='viewpoint:DRepresentationDescriptor' uid='_entry' name='Map'"
                    + " repPath='#_map' changeId='1'/>\n</viewpoint:DAnalysis>\n"
                    + "<diagram:DSemanticDiagram uid='_map'>\n" + NODE + "</diagram:DSemanticDiagram>\n</xmi:XMI>\n");

    private CapellaScenarios() {}

    static List<ModelScenario> all() {
        String toPilot = OA + "Entity fragments/Crew%20Deck.capellafragment#pilot";
        return List.of(
                fork("lost-across-fragments")
                        .replace(PILOT, "")
                        .andRight()
                        .replace("id='tower'", "id='tower' involved='#high " + toPilot + "'")
                        .gives("error right links Entity \"Tower\" ... to Entity \"Pilot\" ..."),
                fork("lost-literal")
                        .replace(HIGH, "")
                        .andRight()
                        .replace(RISK, RISK + " value='#high'")
                        .gives("error right links EnumerationValue \"Risk\" ... to Literal \"High\" ..."),
                fork("lost-value-in-a-fragment")
                        .replace(PILOT, "")
                        .andRight()
                        .replace(RISK, RISK + " value='" + toPilot + "'")
                        .gives("error right links EnumerationValue \"Risk\" ... to Entity \"Pilot\" ..."),
                fork("values-with-a-hash")
                        .replace(RISK, RISK + " value='#1'")
                        .andRight()
                        .replace("id='pilot'", "id='pilot' value='manual.pdf#page3'"),
                fork("fragmented")
                        .replace(TOWER, "<ownedEntities href='fragments/t.capellafragment#tower'/>\n")
                        .replace("port.capella#tower", "fragments/t.capellafragment#tower")
                        .write("fragments/t.capellafragment", capella("Entity", "tower", ""))
                        .andRight()
                        .replace("id='tower'", "id='tower' summary='Tall'"),
                fork("fragment-deleted")
                        .delete(FRAGMENT)
                        .replace("<ownedPkgs href='fragments/Crew%20Deck.capellafragment#crew'/>\n", "")
                        .andRight()
                        .replace(PILOT, PILOT + PILOT.replace("ilot", "urser"))
                        .gives("error right adds Entity \"Purser\" ... to EntityPkg ..."));
    }

    static List<ModelScenario> files() {
        String toPilot = OA + "Entity fragments/Crew%20Deck.capellafragment#pilot";
        return List.of(
                fork("link-into-the-index")
                        .replace("id='tower'", "id='tower' involved='" + OA + "Entity index:/port.capella#high'")
                        .gives(
                                "error the involved of Entity \"Tower\" ... is in index:/port.capella, which only a merge editor can open"),
                fork("link-into-the-catalog-of-oomph")
                        .write(
                                "port.setup",
                                "<setup:Project " + SampleFiles.XMI
                                        + " xmlns:setup='http://www.eclipse.org/oomph/setup/1.0'>"
                                        + "<logicalProjectContainer href='index:/org.eclipse.setup#/'/></setup:Project>"),
                fork("fragment-renamed")
                        .move(FRAGMENT, "fragments/Crew.capellafragment")
                        .replace("Crew%20Deck", "Crew")
                        .andRight()
                        .replace(RISK, RISK + " value='" + toPilot + "'")
                        .gives(
                                "error the value of ... is in Crew.capellafragment, but the link leads to fragments/Crew Deck.capellafragment; right adds that link, and left moves Entity \"Pilot\" ..."),
                fork("one-id-in-two-fragments")
                        .replace(PILOT, PILOT + TOWER.replace("ower", "win"))
                        .andRight()
                        .replace(HIGH, HIGH + TOWER.replace("ower", "win"))
                        .gives("error Entity \"Twin\" ... has the same id as Entity \"Twin\" ..."),
                fork("second-model-in-the-folder").write("copy.capella", capella("Analysis", "port", TOWER)),
                fork("project-named-unlike-its-folder")
                        .write(".project", "<projectDescription><name>Port Lib</name></projectDescription>")
                        .write(
                                "user/u.capella",
                                capella(
                                        "Entity",
                                        "u",
                                        "<used href='platform:/resource/Port%20Lib/port.capella#gone'/>"))
                        .gives("error the used of Entity ... is missing from port.capella"),
                fork("restyled-and-deleted")
                        .replace(NODE, "")
                        .replace("changeId='1'", "changeId='2'")
                        .andRight()
                        .replace("uid='_style' width='3'", "uid='_other' width='4'")
                        .replace("changeId='1'", "changeId='3'")
                        .gives("note left sets changeId ...")
                        .gives("note right adds Square ..."),
                fork("uid-beside-an-xmi-id")
                        .replace("uid='_map'", "xmi:id='_stored' uid='_MapAAAAAEe6aaaaaaaaaaA'")
                        .replace("#_map", "#_MapAAAAAEe6aaaaaaaaaaA"));
    }

    private static ModelScenario fork(String name) {
        return new ModelScenario("capella-" + name, BASE);
    }
}
