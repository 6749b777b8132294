package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.XMI;
import static dev.mergescope.internal.xmi.SampleFiles.archi;
import static dev.mergescope.internal.xmi.SampleFiles.uml;

import java.util.List;
import java.util.Map;

/** Merges that break a rule of UML, Archi or BPMN. */
final class ToolScenarios {
    private static final String KEEPER = "<packagedElement xmi:type='uml:Class' xmi:id='keeper' name='Keeper'>";
    private static final String VET = "<packagedElement xmi:type='uml:Class' xmi:id='vet' name='Vet'>";
    private static final String FIRST_APPLICATION = "<Care:Shift xmi:id='one' base_Class='pen'/>";
    private static final String APPLIED =
            "<profileApplication xmi:id='applied'><appliedProfile href='care.profile.uml#care'/></profileApplication>\n";
    private static final String ROLE = "<packagedElement xmi:type='uml:Stereotype' xmi:id='role' name='Role'/>\n";
    private static final String DEFINITION = """
            <eAnnotations xmi:id='defined' source='http://www.eclipse.org/uml2/2.0.0/UML'>
            <contents xmi:type='ecore:EPackage' xmi:id='p' name='Care' nsURI='http:///schemas/Care/1' nsPrefix='Care'>
            <eClassifiers xmi:type='ecore:EClass' xmi:id='c1' name='Shift'>
            <eStructuralFeatures xmi:type='ecore:EReference' xmi:id='f1' name='base_Class' eType='TYPE'/>
            </eClassifiers>
            <eClassifiers xmi:type='ecore:EClass' xmi:id='c2' name='Role'>
            <eStructuralFeatures xmi:type='ecore:EReference' xmi:id='f2' name='base_Class' eType='TYPE'/>
            <eStructuralFeatures xmi:type='ecore:EAttribute' xmi:id='f3' name='grade' lowerBound='1' eType='TYPE'/>
            </eClassifiers>
            </contents>
            </eAnnotations>
            """.replace("TYPE", "pathmap://UML_METAMODELS/UML.ecore#//Class");
    private static final String END = "</packagedElement>\n";
    private static final String ZOO = "<xmi:XMI " + XMI
            + " xmlns:Care='http:///schemas/Care/1' xmlns:Care_1='http:///schemas/Care/0'>\n"
            + uml(
                    "zoo",
                    APPLIED + KEEPER + "\n" + END + "<packagedElement xmi:type='uml:Class' xmi:id='pen' name='Pen'/>\n"
                            + VET + "\n" + END)
            + FIRST_APPLICATION + "\n</xmi:XMI>\n";

    private ToolScenarios() {}

    static List<ModelScenario> umlRules() {
        String feed = "<packagedElement xmi:type='uml:Class' xmi:id='%s' name='Feed'/>\n";
        String role = "<Care:Role xmi:id='%s' base_Class='vet'/>";
        return List.of(
                zoo("cycle", "")
                        .after(KEEPER, "<generalization xmi:id='up' general='vet'/>")
                        .andRight()
                        .after(VET, "<generalization xmi:id='down' general='keeper'/>")
                        .gives("error Class \"Keeper\" ... inherits from itself...")
                        .gives("error Class \"Vet\" ... inherits from itself..."),
                zoo("one-name-twice", "")
                        .replace(KEEPER, feed.formatted("a") + KEEPER)
                        .andRight()
                        .replace("</uml:Model>", feed.formatted("b") + "</uml:Model>")
                        .gives(
                                "warning Class \"Feed\" ... and Class \"Feed\" ... have the same name in Model \"zoo\" ..."),
                zoo("one-name-for-two-kinds", "")
                        .replace(KEEPER, feed.formatted("a") + KEEPER)
                        .andRight()
                        .replace("</uml:Model>", feed.formatted("b").replace("Class", "Package") + "</uml:Model>"),
                zoo("stereotype-twice", "")
                        .after("</uml:Model>", role.formatted("a"))
                        .andRight()
                        .after(FIRST_APPLICATION, role.formatted("b"))
                        .gives("warning Class \"Vet\" ... has a stereotype twice: «Role» ..."),
                zoo("stereotypes-of-two-definitions", "")
                        .after(FIRST_APPLICATION, "<Care_1:Shift xmi:id='old' base_Class='pen'/>"),
                zoo("stereotyped-class-made-a-component", "")
                        .replace("Class' xmi:id='vet", "Component' xmi:id='vet")
                        .andRight()
                        .after(FIRST_APPLICATION, role.formatted("a")),
                zoo("stereotyped-class-made-an-interface", "")
                        .replace("Class' xmi:id='vet", "Interface' xmi:id='vet")
                        .andRight()
                        .after(FIRST_APPLICATION, role.formatted("a"))
                        .gives(
                                "error the base_Class of «Role» on \"Vet\" ... is Interface \"Vet\" ..., which is no Class; ..."),
                zoo("supertype-made-an-interface", "")
                        .replace("Class' xmi:id='vet", "Interface' xmi:id='vet")
                        .andRight()
                        .after(KEEPER, "<generalization xmi:id='up' general='vet'/>")
                        .gives("warning right links Generalization ..., which left turns into Interface \"Vet\" ..."),
                zoo("stereotype-on-nothing", "")
                        .after(FIRST_APPLICATION, "<Care:Role xmi:id='loose'/>")
                        .gives("warning the stereotype «Role» ... is applied to nothing"));
    }

    static List<ModelScenario> profiles() {
        String role = "<Care:Role xmi:id='two' base_Class='vet'/>";
        return List.of(
                zoo("stereotype-deleted", "")
                        .replace(ROLE, "")
                        .andRight()
                        .after(FIRST_APPLICATION, role)
                        .gives(
                                "error «Role» on \"Vet\" ... applies a stereotype that care.profile.uml does not have; right adds it, and left deletes Stereotype \"Role\" ..."),
                zoo("stereotype-deleted-but-still-defined", DEFINITION)
                        .replace(ROLE, "")
                        .andRight()
                        .after(FIRST_APPLICATION, role),
                zoo("stereotype-redefined", DEFINITION)
                        .replace("'c2' name='Role'", "'c2' name='Duty'")
                        .andRight()
                        .after(FIRST_APPLICATION, role)
                        .gives(
                                "error «Role» on \"Vet\" ... is of a class that the package Care does not have; right adds it, and left renames EClass \"Role\" to \"Duty\" ..."),
                zoo("tag-renamed", DEFINITION)
                        .replace("'grade'", "'rank'")
                        .andRight()
                        .after(FIRST_APPLICATION, role.replace("/>", " grade='2'/>"))
                        .gives(
                                "error «Role» ... sets grade, which its class does not have; right adds it, and left renames EAttribute \"grade\" to \"rank\" ..."),
                new ModelScenario("zoo-profile-unapplied", files(ZOO.replace(FIRST_APPLICATION, ""), DEFINITION))
                        .replace(APPLIED, "")
                        .andRight()
                        .replace("</xmi:XMI>", role + "\n</xmi:XMI>")
                        .gives(
                                "warning «Role» on \"Vet\" ... is from care.profile.uml, which the model does not apply; right adds it..."));
    }

    static List<ModelScenario> archiRules() {
        String shape = "<child xsi:type='archimate:DiagramObject' id='a' archimateElement='clerk'>";
        String feature = "<feature name='icon' value='2'/>";
        Map<String, String> base = Map.of("bank.archimate", archi("model", "id='bank'", """
                <folder id='all'>
                <element xsi:type='archimate:BusinessActor' id='clerk' name='Clerk'/>
                <element xsi:type='archimate:BusinessRole' id='teller' name='Teller'/>
                <element xsi:type='archimate:BusinessRole' id='guard' name='Guard'/>
                <element xsi:type='archimate:AssignmentRelationship' id='r' source='clerk' target='teller'/>
                <element xsi:type='archimate:ArchimateDiagramModel' id='view' name='Hall'>
                %s
                <bounds x='1'/>
                </child>
                <child xsi:type='archimate:DiagramObject' id='b' archimateElement='teller'/>
                </element>
                </folder>
                """.formatted(shape)));
        String line =
                "<sourceConnection xsi:type='archimate:Connection' id='c' source='a' target='b' archimateRelationship='r'/>";
        return List.of(
                new ModelScenario("archimate-ends", base)
                        .replace("target='teller'", "target='guard'")
                        .andRight()
                        .after(shape, line)
                        .gives(
                                "error Connection \"Clerk → Teller\" in View \"Hall\" ... has an end at BusinessRole \"Teller\" ..., but its relationship has that end at BusinessRole \"Guard\" ...; left changes AssignmentRelationship ..., and right adds Connection ..."),
                new ModelScenario("archimate-drawn", base)
                        .replace("'Teller'", "'Cashier'")
                        .andRight()
                        .after(shape, line),
                new ModelScenario("archimate-feature", base)
                        .after(shape, feature)
                        .andRight()
                        .after("<bounds x='1'/>", feature)
                        .gives(
                                "warning left adds Feature \"icon\" ... and right adds Feature \"icon\" ..., both with the same name"),
                new ModelScenario("archimate-feature-in-a-version", base)
                        .after(shape, feature + feature)
                        .gives("warning Shape \"Clerk\" ... has Feature \"icon\" ... twice"));
    }

    static List<ModelScenario> processes() {
        String call = "<userTask id='call' name='Call'/>\n";
        String flow = "<sequenceFlow id='flow' sourceRef='start' targetRef='end'/>";
        String plane = "<di:BPMNPlane id='plane' bpmnElement='refund'>";
        String first = "<di:BPMNShape id='start_di' bpmnElement='start'/>";
        String shape = "<di:BPMNShape id='%s' bpmnElement='call'/>";
        String late = "<boundaryEvent id='late' name='Late' attachedToRef='call'/>";
        String inner = "<subProcess id='inner' name='Inner'>";
        Map<String, String> base = Map.of(
                "refund.bpmn",
                "<definitions xmlns='http://www.omg.org/spec/BPMN/20100524/MODEL' xmlns:di='http://www.omg.org/spec/BPMN/20100524/DI' id='all'>\n"
                        + "<process id='refund' name='Refund'>\n" + call + "<startEvent id='start' name='Start'/>\n"
                        + inner + "\n</subProcess>\n<endEvent id='end' name='End'>\n</endEvent>\n" + flow
                        + "\n</process>\n<di:BPMNDiagram id='diagram'>\n" + plane + "\n" + first
                        + "\n</di:BPMNPlane>\n</di:BPMNDiagram>\n</definitions>\n");
        String toCall = "<sequenceFlow id='more' sourceRef='start' targetRef='call'/>";
        return List.of(
                new ModelScenario("bpmn-flow", base)
                        .replace(call, "")
                        .andRight()
                        .after(flow, toCall)
                        .gives(
                                "error right links SequenceFlow \"Start → Call\" ... to UserTask \"Call\" ..., which left deletes ..."),
                new ModelScenario("bpmn-boundary", base)
                        .replace(call, "")
                        .andRight()
                        .after(flow, late)
                        .gives("error right links BoundaryEvent \"Late\" ... to UserTask \"Call\" ..."),
                new ModelScenario("bpmn-shape", base)
                        .replace(call, "")
                        .andRight()
                        .after(first, shape.formatted("a"))
                        .gives("error right links BPMNShape \"Call\" ..."),
                new ModelScenario("bpmn-drawn-twice", base)
                        .after(plane, shape.formatted("a"))
                        .andRight()
                        .after(first, shape.formatted("b"))
                        .gives("warning UserTask \"Call\" ... is drawn twice ..."),
                new ModelScenario("bpmn-moved-inside", base)
                        .replace(call, "")
                        .after(inner, call.strip())
                        .andRight()
                        .after(flow, toCall + "\n" + late)
                        .gives(
                                "error BoundaryEvent \"Late\" ... but its activity UserTask \"Call\" ... is in SubProcess \"Inner\" ...")
                        .gives(
                                "error SequenceFlow ... but its end UserTask \"Call\" ... is in SubProcess \"Inner\" ..."),
                new ModelScenario("bpmn-flow-redirected", base)
                        .replace("targetRef='end'", "targetRef='call'")
                        .andRight()
                        .after("name='End'>", "<incoming>flow</incoming>")
                        .gives(
                                "warning EndEvent \"End\" ... lists SequenceFlow ..., which has that end at UserTask \"Call\" ..."),
                new ModelScenario("bpmn-retyped", base)
                        .replace("userTask", "serviceTask")
                        .andRight()
                        .after(flow, late),
                new ModelScenario("bpmn-other-id", base)
                        .replace("id='call'", "id='phone'")
                        .andRight()
                        .after(flow, late)
                        .gives("error right links BoundaryEvent ..., which left gives another id ..."),
                new ModelScenario("bpmn-renamed", base)
                        .replace("'Call'", "'Phone'")
                        .andRight()
                        .after(flow, late));
    }

    private static ModelScenario zoo(String name, String definition) {
        return new ModelScenario("zoo-" + name, files(ZOO, definition));
    }

    private static Map<String, String> files(String model, String definition) {
        return Map.of(
                "zoo.uml",
                model,
                "care.profile.uml",
                "<uml:Profile " + XMI
                        + " xmlns:uml='http://www.eclipse.org/uml2/5.0.0/UML' xmlns:ecore='http://www.eclipse.org/emf/2002/Ecore' xmi:id='care' name='Care'>\n"
                        + definition + "<packagedElement xmi:type='uml:Stereotype' xmi:id='shift' name='Shift'/>\n"
                        + ROLE + "</uml:Profile>\n");
    }
}
