package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.archi;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Merges of coArchi repositories and of Archi's single file. */
final class ArchiScenarios {
    private static final String CLERK = "model/business/BusinessActor_clerk.xml";
    private static final String MOVED_CLERK = "model/business/staff/BusinessActor_clerk.xml";
    private static final String VIEW = "model/diagrams/ArchimateDiagramModel_view.xml";
    private static final String NOTE =
            "<children xsi:type='archimate:DiagramModelNote' id='memo'><bounds x='1'/></children>\n";
    private static final String SHOW = "<children xsi:type='archimate:DiagramModelArchimateObject' id='box'>"
            + "<archimateElement href='BusinessActor_clerk.xml#clerk'/></children>\n";
    private static final String PROFILE = "<profiles id='senior' name='Senior'/>\n";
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

    static List<ModelScenario> all() {
        return List.of(
                fork("lost")
                        .delete(CLERK)
                        .andRight()
                        .replace(NOTE, NOTE + SHOW)
                        .gives(
                                "error right links Shape \"Clerk\" in View \"Hall\" (ArchimateDiagramModel_view.xml:3)"
                                        + " to BusinessActor \"Clerk\" (BusinessActor_clerk.xml:1), which left deletes (commit ...)"),
                fork("lost-beside-an-export")
                        .delete(CLERK)
                        .andRight()
                        .replace(NOTE, NOTE + SHOW)
                        .write(
                                "export.archimate",
                                archi("model", "id='bank'", "<element xsi:type='archimate:BusinessActor' id='clerk'/>"))
                        .gives("error right links Shape ... in View ..."),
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
                new ModelScenario(
                                "archi-long-text",
                                Map.of(
                                        CLERK,
                                        archi(
                                                "BusinessActor",
                                                "id='clerk'",
                                                "<documentation>one\n\ntwo</documentation>")))
                        .replace("one", "first")
                        .andRight()
                        .replace("two", "second"),
                fork("documented-twice")
                        .replace("<properties", "<documentation>Pays</documentation>\n<properties")
                        .andRight()
                        .replace("value='1'/>\n", "value='1'/>\n<documentation>Counts</documentation>\n")
                        .gives("error left sets documentation of BusinessActor \"Clerk\" to \"Pays\" ..."),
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
                        .gives(
                                "error BusinessRole ... has the same id as BusinessEvent ...; left adds it, and right adds ..."),
                fork("twice-in-a-version")
                        .copy(CLERK, MOVED_CLERK)
                        .gives("error BusinessActor \"Clerk\" ... has the same id as ..."));
    }

    static List<ModelScenario> folders() {
        String staff = "model/business/staff/folder.xml";
        String guests = "model/business/guests/folder.xml";
        Map<String, String> base = new TreeMap<>(BASE);
        base.put(guests, archi("Folder", "id='guests' name='Guests'", ""));
        base.put("model/folder.xml", archi("ArchimateModel", "id='bank'", PROFILE));
        return List.of(
                new ModelScenario("archi-two-folders", base)
                        .move(CLERK, MOVED_CLERK)
                        .andRight()
                        .move(CLERK, MOVED_CLERK.replace("staff", "guests"))
                        .gives("error BusinessActor \"Clerk\" ... is in both ..."),
                new ModelScenario("archi-folder-cycle", base)
                        .move(staff, "model/business/guests/staff/folder.xml")
                        .andRight()
                        .move(guests, "model/business/staff/guests/folder.xml")
                        .gives("error Folder \"Guests\" ... contains itself")
                        .gives("error Folder \"Staff\" ... contains itself"),
                new ModelScenario("archi-lost-specialization", base)
                        .replace(PROFILE, "")
                        .andRight()
                        .replace("<properties", "<profiles href='folder.xml#senior'/><properties")
                        .gives("error right links BusinessActor \"Clerk\" ... to Specialization \"Senior\" ..."),
                new ModelScenario("archi-left-behind", base)
                        .move(staff, "model/business/guests/staff/folder.xml")
                        .andRight()
                        .write(
                                "model/business/staff/BusinessRole_new.xml",
                                archi("BusinessRole", "id='new' name='New'", ""))
                        .gives(
                                "error coArchi would not load BusinessRole \"New\" ..., whose folder has no folder.xml; right adds it, and left moves or deletes Folder \"Staff\" ..."),
                fork("retyped")
                        .delete(CLERK)
                        .write(CLERK.replace("Actor", "Role"), BASE.get(CLERK).replace("Actor", "Role"))
                        .andRight()
                        .replace(NOTE, NOTE + SHOW)
                        .gives(
                                "error the archimateElement of Shape ... is in BusinessRole_clerk.xml, but the link leads to BusinessActor_clerk.xml; right adds that link, and left changes the type of BusinessActor \"Clerk\" ..."),
                fork("lost-after-a-move")
                        .delete(CLERK)
                        .andRight()
                        .move(CLERK, MOVED_CLERK)
                        .replace(NOTE, NOTE + SHOW)
                        .gives("error right links Shape ... in View ...")
                        .gives("warning right makes Folder \"Staff\" the container of ..."),
                fork("moved-and-unreadable")
                        .delete(CLERK)
                        .write(MOVED_CLERK, "<<<<<<< HEAD\n" + BASE.get(CLERK))
                        .andRight()
                        .replace(NOTE, NOTE + SHOW));
    }

    static List<ModelScenario> singleFile() {
        String role = "<element xsi:type='archimate:BusinessRole' id='teller' name='Teller'/>\n";
        String actor = "<element xsi:type='archimate:BusinessActor' id='clerk' name='Clerk'/>\n";
        String box =
                "<child xsi:type='archimate:DiagramObject' id='box' archimateElement='clerk'><bounds x='1'/></child>\n";
        String memo = "<child xsi:type='archimate:Note' id='memo'>";
        Map<String, String> base = Map.of(
                "bank.archimate",
                archi(
                        "model",
                        "id='bank'",
                        "<folder id='business'>\n" + actor + role + "</folder>\n<folder id='views'>\n"
                                + "<element xsi:type='archimate:ArchimateDiagramModel' id='view' name='Hall'>\n" + box
                                + memo
                                + "\n</child>\n</element>\n</folder>\n"));
        return List.of(
                new ModelScenario("archimate-lost-end", base)
                        .replace(role, "")
                        .andRight()
                        .replace(
                                actor,
                                actor
                                        + "<element xsi:type='archimate:AssignmentRelationship' id='r' source='clerk' target='teller'/>")
                        .gives(
                                "error right links AssignmentRelationship \"Clerk → Teller\" ... to BusinessRole \"Teller\" ..."),
                new ModelScenario("archimate-lost-shape", base)
                        .replace(box, "")
                        .andRight()
                        .after(memo, "<sourceConnection id='line' source='memo' target='box'/>")
                        .replace("id='box'", "id='box' targetConnections='line'")
                        .gives("error right links Connection in View \"Hall\" ... to Shape ..."),
                new ModelScenario("archimate-documented-and-deleted", base)
                        .replace(role, "")
                        .andRight()
                        .replace("'Teller'/>", "'Teller'><documentation>Pays</documentation></element>")
                        .gives("error right sets documentation to \"Pays\" ..."),
                new ModelScenario("archimate-renamed-file", base)
                        .move("bank.archimate", "models/branch.archimate")
                        .andRight()
                        .replace("archimateElement='clerk'", "archimateElement='teller'"));
    }

    private static ModelScenario fork(String name) {
        return new ModelScenario("archi-" + name, BASE);
    }
}
