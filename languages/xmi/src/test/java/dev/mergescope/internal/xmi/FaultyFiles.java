package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.XMI;
import static dev.mergescope.internal.xmi.SampleFiles.archi;
import static dev.mergescope.internal.xmi.SampleFiles.capella;
import static dev.mergescope.internal.xmi.SampleFiles.ecore;
import static dev.mergescope.internal.xmi.SampleFiles.uml;

import java.util.Map;
import java.util.TreeMap;

/** Files in which each built-in rule has a match. */
final class FaultyFiles {
    private FaultyFiles() {}

    static Map<String, String> all() {
        Map<String, String> files = new TreeMap<>(ofTools());
        files.putAll(ofEmf());
        files.putAll(ofLinks());
        files.put("tools/types.uml", SampleFiles.allUmlTypes());
        return files;
    }

    private static Map<String, String> ofEmf() {
        return Map.of(
                "emf/bad.ecore", ecore("bad", """
                <eClassifiers xsi:type='ecore:EClass' name='Loop' eSuperTypes='#//Loop' interface='true'/>
                <eClassifiers xsi:type='ecore:EEnum' name='Twin'><eLiterals name='a'/><eLiterals name='a'/></eClassifiers>
                <eClassifiers xsi:type='ecore:EClass' name='Twin'/>
                <eClassifiers xsi:type='ecore:EClass' name='Box'>
                <eStructuralFeatures xsi:type='ecore:EAttribute' name='key' iD='true' lowerBound='2'/>
                <eStructuralFeatures xsi:type='ecore:EAttribute' name='key' iD='true' eType='STRING'/>
                <eStructuralFeatures xsi:type='ecore:EReference' name='in' containment='true' eType='#//Loop' eOpposite='#//Box/out'/>
                <eStructuralFeatures xsi:type='ecore:EReference' name='out' upperBound='-1' eType='#//Box'/>
                </eClassifiers>
                """),
                "emf/dock.ecore", ecore("dock", """
                <eClassifiers xsi:type='ecore:EClass' name='Thing' abstract='true'/>
                <eClassifiers xsi:type='ecore:EClass' name='Dock'>
                <eStructuralFeatures xsi:type='ecore:EReference' name='ships' upperBound='-1' eType='#//Ship' containment='true' eKeys='#//Ship/name'/>
                <eStructuralFeatures xsi:type='ecore:EReference' name='lead' eType='#//Ship' resolveProxies='false'/>
                </eClassifiers>
                <eClassifiers xsi:type='ecore:EClass' name='Ship'>
                <eStructuralFeatures xsi:type='ecore:EAttribute' name='name' lowerBound='1' eType='STRING'/>
                <eStructuralFeatures xsi:type='ecore:EAttribute' name='code' iD='true' eType='STRING'/>
                <eStructuralFeatures xsi:type='ecore:EAttribute' name='age' changeable='false' eType='ecore:EDataType http://www.eclipse.org/emf/2002/Ecore#//EInt'/>
                </eClassifiers>
                """),
                "emf/north.xmi", dock("""
                <ships xmi:id='gull' name='Gull' code='1' age='old' flag='NO'/>
                <ships xmi:id='tern' name='Gull' code='1'/>
                <ships xmi:id='nameless'/>
                <ships xmi:id='long'><name>Long</name><name>Tall</name></ships>
                <ships xsi:type='dock:Raft' xmi:id='raft'/>
                <ships xsi:type='dock:Thing' xmi:id='thing'/>
                <lead name='Inside'/>
                """),
                "emf/south.xmi", dock("<lead href='north.xmi#gull'/><lead href='north.xmi#tern'/>"));
    }

    static String dock(String body) {
        return "<dock:Dock " + XMI + " xmlns:dock='http://example.org/dock'>\n" + body + "</dock:Dock>\n";
    }

    private static Map<String, String> ofLinks() {
        return Map.of(
                "links/a.uml", uml("links", """
                        <p xmi:id='p'><type href='a.uml#gone'/><type href='../links/absent.uml#gone'/><type href='a.uml#q'/></p>
                        <p xmi:id='again'/><p xmi:id='again'/>
                        """),
                "links/b.uml", uml("more", "<p xmi:id='q'/>"),
                "port/a.capella",
                        capella(
                                "Project",
                                "port",
                                "<ownedPkgs href='b.capellafragment#part'/><ownedPkgs id='pkg'><ownedPkgs href='b.capellafragment#part'/></ownedPkgs>"),
                "port/b.capellafragment", capella("Pkg", "part", "<ownedPkgs href='a.capella#port'/>"),
                "model/business/staff/BusinessRole_lone.xml", archi("BusinessRole", "id='lone'", ""));
    }

    private static Map<String, String> ofTools() {
        return Map.of(
                "tools/zoo.uml",
                "<xmi:XMI " + XMI + " xmlns:Care='http:///schemas/Care/1'>" + uml("zoo", """
                <packagedElement xmi:type='uml:Class' xmi:id='vet' name='Vet'><generalization xmi:id='up' general='vet'/>
                <ownedOperation xmi:id='one' name='wash'><ownedParameter type='vet'/></ownedOperation>
                <ownedOperation xmi:id='two' name='wash'><ownedParameter type='vet'/></ownedOperation>
                </packagedElement>
                <packagedElement xmi:type='uml:Class' xmi:id='other' name='Vet'/>
                """)
                        + "<Care:Role xmi:id='r1' base_Class='vet'/><Care:Role xmi:id='r2' base_Class='vet'/><Care:Role xmi:id='r3'/></xmi:XMI>",
                "tools/bank.archimate",
                archi("model", "id='bank'", """
                <element xsi:type='archimate:BusinessActor' id='clerk' profiles='p1'><feature name='a'/><feature name='a'/></element>
                <element xsi:type='archimate:BusinessRole' id='teller'/>
                <element xsi:type='archimate:FlowRelationship' id='r' source='teller' target='clerk'/>
                <child id='s' archimateElement='clerk'><sourceConnection id='c' source='s' target='s' archimateRelationship='r'/></child>
                <profile id='p1' name='Crew' conceptType='Node'/><profile id='p2' name='Crew' conceptType='Node'/>
                """),
                "tools/refund.bpmn",
                """
                <definitions xmlns='http://www.omg.org/spec/BPMN/20100524/MODEL' id='all'><process id='refund'>
                <endEvent id='end'><incoming>flow</incoming></endEvent><subProcess id='inner'><task id='call'/></subProcess>
                <sequenceFlow id='flow' sourceRef='end' targetRef='call'/><boundaryEvent id='late' attachedToRef='call'/></process>
                <BPMNPlane id='plane'><BPMNShape id='s1' bpmnElement='end'/><BPMNShape id='s2' bpmnElement='end'/></BPMNPlane>
                </definitions>""",
                "tools/dock.odesign",
                "<description:Group " + XMI
                        + " xmlns:description='http://www.eclipse.org/sirius/description/1.1.0' name='dock'>"
                        + "<nodeMappings name='Ship'/>\n<nodeMappings name='Ship'/></description:Group>");
    }
}
