package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.Samples.archi;

import java.util.List;
import java.util.Map;

/** Merges of coArchi repositories. */
final class ArchiScenarios {
    private static final String CLERK = "model/business/BusinessActor_clerk.xml";
    private static final String MOVED_CLERK = "model/business/staff/BusinessActor_clerk.xml";
    private static final String VIEW = "model/diagrams/ArchimateDiagramModel_view.xml";
    private static final String NOTE =
            "<children xsi:type='archimate:DiagramModelNote' id='memo'><bounds x='1'/></children>\n";
    private static final String SHOW = "<children xsi:type='archimate:DiagramModelArchimateObject' id='box'>"
            + "<archimateElement href='BusinessActor_clerk.xml#clerk'/></children>\n";
    private static final Map<String, String> BASE = Map.of(
            "model/folder.xml",
            archi("ArchimateModel", "id='bank' name='Bank' version='4'", ""),
            "model/business/folder.xml",
            archi("Folder", "id='business' name='Business'", ""),
            "model/business/staff/folder.xml",
            archi("Folder", "id='staff' name='Staff'", ""),
            CLERK,
            archi("BusinessActor", "id='clerk' name='Clerk'", "<properties key='desk' value='1'/>\n"),
            VIEW,
            archi("ArchimateDiagramModel", "id='view' name='Hall'", NOTE));

    private ArchiScenarios() {}

    static List<Scenario> all() {
        return List.of(
                fork("lost")
                        .delete(CLERK)
                        .andRight()
                        .replace(NOTE, NOTE + SHOW)
                        .gives(
                                "error right links Shape in View \"Hall\" (ArchimateDiagramModel_view.xml:3)"
                                        + " to BusinessActor \"Clerk\" (BusinessActor_clerk.xml:1), which left deletes (commit ...)"),
                fork("lost-beside-an-export")
                        .delete(CLERK)
                        .andRight()
                        .replace(NOTE, NOTE + SHOW)
                        .write(
                                "export.archimate",
                                archi("model", "id='bank'", "<element xsi:type='archimate:BusinessActor' id='clerk'/>"))
                        .gives("error right links Shape in View ..."),
                fork("unreadable-export")
                        .write("export.archimate", "version https://git-lfs.github.com/spec/v1")
                        .andRight()
                        .delete(CLERK),
                fork("moved")
                        .move(CLERK, MOVED_CLERK)
                        .andRight()
                        .replace(NOTE, NOTE + SHOW)
                        .replace("value='1'", "value='2'"),
                fork("folder-deleted")
                        .delete("model/business/staff/folder.xml")
                        .andRight()
                        .move(CLERK, MOVED_CLERK)
                        .gives(
                                "error right moves BusinessActor \"Clerk\" ... into Folder \"Staff\" (folder.xml:1), which left deletes ..."),
                fork("properties")
                        .replace("<properties", "<properties key='floor' value='2'/><properties")
                        .andRight()
                        .replace("value='1'", "value='3'"),
                fork("layout")
                        .replace("x='1'", "x='2'")
                        .replace("version='4'", "version='5'")
                        .andRight()
                        .replace("x='1'", "x='3'")
                        .replace("version='4'", "version='6'")
                        .gives("note left sets bounds of ...")
                        .gives("note left sets version of ArchimateModel \"Bank\" ..."),
                fork("same-id")
                        .write("model/business/BusinessRole_new.xml", archi("BusinessRole", "id='new'", ""))
                        .andRight()
                        .write("model/business/BusinessEvent_new.xml", archi("BusinessEvent", "id='new'", ""))
                        .gives("error left adds BusinessRole new ... and right adds BusinessEvent new ..."),
                fork("twice-in-a-version")
                        .copy(CLERK, MOVED_CLERK)
                        .gives("error BusinessActor \"Clerk\" ... has the same id as ..."));
    }

    private static Scenario fork(String name) {
        return new Scenario("archi-" + name, BASE);
    }
}
