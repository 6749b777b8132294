package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.XMI;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A UML, an Archi and a BPMN model with slots, and edits that fill them. Each edit leaves its model sound. */
final class ToolEdits {
    /** Its name, and what the base has there. */
    private static final Pattern SLOT = Pattern.compile("\\[(\\w+)([^]]*)]");

    private static final Map<String, String> TEMPLATES = Map.of(
            "zoo.uml",
            "<xmi:XMI " + XMI + " xmlns:uml='http://www.eclipse.org/uml2/5.0.0/UML' xmlns:Care='urn:care'>\n" + """
            <uml:Model xmi:id='zoo' name='Zoo'>
            [first]
            <packagedElement xmi:type='uml:Class' xmi:id='a' name='A'>[inA]</packagedElement>
            [vet <packagedElement xmi:type='uml:Class' xmi:id='vet' name='Vet'/>]
            <packagedElement xmi:type='uml:Class' xmi:id='c' name='C'>[inC]
            [feed <ownedOperation xmi:id='feed' name='feed'/>][endOfC]</packagedElement>
            <packagedElement xmi:type='uml:Class' xmi:id='d' name='D'>
            <generalization xmi:id='da' general='a'/></packagedElement>
            [last]
            </uml:Model>
            [applied]<Care:Shift xmi:id='shift' base_Class='a'/>[appliedLast]
            </xmi:XMI>""",
            "yard.uml",
            SampleFiles.uml("yard", """
            <packagedElement xmi:type='uml:Class' xmi:id='b' name='B'>
            <generalization xmi:id='bc'><general href='zoo.uml#c'/></generalization></packagedElement>"""),
            "zoo.notation",
            SampleFiles.notation("[shape]"),
            "bank.archimate",
            SampleFiles.archi("model", "id='bank'", """
            <folder id='all'>
            [clerk <element xsi:type='archimate:BusinessActor' id='clerk' name='Clerk'/>]
            <element xsi:type='archimate:BusinessRole' id='teller' name='Teller'/>
            [guard <element xsi:type='archimate:BusinessRole' id='guard' name='Guard'/>]
            [relation <element xsi:type='archimate:FlowRelationship' id='r' source='clerk' target='teller'/>]
            <element xsi:type='archimate:ArchimateDiagramModel' id='view' name='Hall'>
            <child xsi:type='archimate:DiagramObject' id='s' archimateElement='clerk'>[line]<bounds x='1'/>[icon]</child>
            <child xsi:type='archimate:DiagramObject' id='t' archimateElement='teller'/>[drawn]
            </element>
            </folder>
            [profile <profile id='temp' name='Temp' conceptType='BusinessActor'/>]"""),
            "refund.bpmn",
            """
            <definitions xmlns='http://www.omg.org/spec/BPMN/20100524/MODEL' id='refunds'>
            <process id='refund'>
            [call <userTask id='call' name='Call'/>]
            <startEvent id='start'/>
            <subProcess id='inner'>[inner]</subProcess>
            [flow][boundary]
            </process>
            </definitions>""");

    private static final String CLASS = "<packagedElement xmi:type='uml:Class' xmi:id='%s' name='%s'/>";
    private static final String OPERATION =
            "<ownedOperation xmi:id='%1$s' name='%2$s'><ownedParameter xmi:id='%1$s1' type='%3$s'/></ownedOperation>";
    private static final String FEATURE = "<feature name='icon' value='2'/>";

    record Edit(String name, Map<String, String> slots) {
        boolean mergesCleanlyWith(Edit other) {
            return Collections.disjoint(slots.keySet(), other.slots.keySet());
        }
    }

    private ToolEdits() {}

    static List<Edit> ofUml() {
        return List.of(
                edit("add-pen", "first", CLASS.formatted("pen1", "Pen")),
                edit("add-pen-too", "last", CLASS.formatted("pen2", "Pen")),
                edit("add-gate", "last", CLASS.formatted("gate", "Gate")),
                edit("take-an-id", "last", CLASS.formatted("pen1", "Cage")),
                edit("rename-vet", "vet", CLASS.formatted("vet", "Pen")),
                edit("delete-vet", "vet", ""),
                edit("retype-vet", "vet", CLASS.formatted("vet", "Vet").replace("Class", "Signal")),
                edit("use-vet", "inA", "<ownedAttribute xmi:id='p' name='p' type='vet'/>"),
                edit("draw-vet", "shape", "<children xmi:id='shape'><element href='zoo.uml#vet'/></children>"),
                edit("inherit-b", "inA", "<generalization xmi:id='ab'><general href='yard.uml#b'/></generalization>"),
                edit("inherit-d", "inC", "<generalization xmi:id='cd' general='d'/>"),
                edit("apply", "applied", "<Care:Role xmi:id='role1' base_Class='vet'/>"),
                edit("apply-too", "appliedLast", "<Care:Role xmi:id='role2' base_Class='vet'/>"),
                edit("add-a-parameter", "feed", OPERATION.formatted("feed", "feed", "a")),
                edit("overload-alike", "endOfC", OPERATION.formatted("feed2", "feed", "a")),
                edit("overload", "inC", OPERATION.formatted("feed3", "feed", "d")));
    }

    static List<Edit> ofArchi() {
        return List.of(
                edit("delete-guard", "guard", ""),
                edit(
                        "draw-guard",
                        "drawn",
                        "<child xsi:type='archimate:DiagramObject' id='g' archimateElement='guard'/>"),
                edit(
                        "redirect",
                        "relation",
                        "<element xsi:type='archimate:FlowRelationship' id='r' source='clerk' target='guard'/>"),
                edit("connect", "line", "<sourceConnection id='l' source='s' target='t' archimateRelationship='r'/>"),
                edit("icon", "line", FEATURE),
                edit("icon-too", "icon", FEATURE),
                edit("specialize", "clerk", "<element xsi:type='archimate:BusinessActor' id='clerk' profiles='temp'/>"),
                edit("respecify", "profile", "<profile id='temp' name='Temp' conceptType='BusinessRole'/>"));
    }

    static List<Edit> ofBpmn() {
        return List.of(
                edit("delete-call", "call", ""),
                edit("rename-call", "call", "<userTask id='call' name='Phone'/>"),
                edit("end-with-call", "call", "<endEvent id='call' name='Call'/>"),
                new Edit("nest-call", Map.of("call", "", "inner", "<userTask id='call' name='Call'/>")),
                edit("flow", "flow", "<sequenceFlow id='f' sourceRef='call' targetRef='inner'/>"),
                edit("boundary", "boundary", "<boundaryEvent id='late' attachedToRef='call'/>"));
    }

    private static Edit edit(String name, String slot, String text) {
        return new Edit(name, Map.of(slot, text));
    }

    /** Comments keep the slots apart, so that git merges edits of different ones. */
    static Map<String, String> filesAfter(Edit... edits) {
        Map<String, String> slots = new HashMap<>();
        List.of(edits).forEach(edit -> slots.putAll(edit.slots()));
        Map<String, String> files = new TreeMap<>();
        TEMPLATES.forEach((path, template) -> files.put(
                path,
                SLOT.matcher(template)
                        .replaceAll(slot -> Matcher.quoteReplacement("\n<!-- %s -->\n%s\n<!-- end of %1$s -->\n"
                                .formatted(
                                        slot.group(1),
                                        slots.getOrDefault(
                                                slot.group(1), slot.group(2).strip()))))));
        return files;
    }
}
