package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.STRING;
import static dev.mergescope.internal.xmi.SampleFiles.XMI;
import static dev.mergescope.internal.xmi.SampleFiles.ecore;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One side changes a metamodel or the order of a list, and the other writes instances of the old form. */
final class ConformanceScenarios {
    private static final String FERRY = "<eClassifiers xsi:type='ecore:EClass' name='Ferry' eSuperTypes='#//Ship'/>\n";
    private static final String TOOLS = "<toolSections name='Create'>";
    private static final String GULL = "<ships label='Gull'/>";
    private static final String TERN = "<ships label='Tern'/>";
    private static final String TRIP = "<trips label='First' ship='//@ships.0'/>";
    private static final String NEW_FERRY = "<ships xsi:type='fleet:Ferry' label='Swan'/>";
    private static final String SECOND_TRIP = "<trips label='Second' ship='//@ships.1'/>";
    private static final Map<String, String> BASE = Map.of(
            "fleet.ecore",
            ecore("fleet", """
                <eClassifiers xsi:type='ecore:EClass' name='Fleet'>
                <eStructuralFeatures xsi:type='ecore:EReference' name='ships' upperBound='-1' eType='#//Ship' containment='true'/>
                <eStructuralFeatures xsi:type='ecore:EReference' name='trips' upperBound='-1' eType='#//Trip' containment='true'/>
                </eClassifiers>
                <eClassifiers xsi:type='ecore:EClass' name='Ship'>
                <eStructuralFeatures xsi:type='ecore:EAttribute' name='label' eType='STRING'/>
                <eStructuralFeatures xsi:type='ecore:EAttribute' name='flag' eType='STRING'/>
                <eStructuralFeatures xsi:type='ecore:EAttribute' name='fuel' eType='#//Fuel'/>
                </eClassifiers>
                """ + FERRY + """
                <eClassifiers xsi:type='ecore:EClass' name='Trip'>
                <eStructuralFeatures xsi:type='ecore:EAttribute' name='label' lowerBound='0' eType='STRING'/>
                <eStructuralFeatures xsi:type='ecore:EReference' name='ship' eType='#//Ship'/>
                <eStructuralFeatures xsi:type='ecore:EReference' name='spare' eType='#//Ship'/>
                </eClassifiers>
                <eClassifiers xsi:type='ecore:EEnum' name='Fuel'>
                <eLiterals name='oil'/>
                <eLiterals name='coal' value='1'/>
                </eClassifiers>
                """),
            "north.xmi",
            fleet(GULL + "\n" + TERN + "\n<ships label='Puffin'/>\n" + TRIP + "\n"));

    private ConformanceScenarios() {}

    static List<ModelScenario> classes() {
        return List.of(
                fork("class-renamed")
                        .replace("'Ferry'", "'Liner'")
                        .andRight()
                        .after(TERN, NEW_FERRY)
                        .gives(
                                "error Ferry \"Swan\" (north.xmi:4) is of a class that the package fleet does not have; right adds it, and left renames EClass \"Ferry\" to \"Liner\" (fleet.ecore:11)"),
                fork("class-deleted")
                        .replace(FERRY, "")
                        .andRight()
                        .write("south.xmi", fleet(NEW_FERRY))
                        .gives(
                                "error Ferry \"Swan\" (south.xmi:2) ...; right adds it, and left deletes EClass \"Ferry\" (fleet.ecore:11)"),
                fork("class-abstract")
                        .replace("'Ferry'", "'Ferry' abstract='true'")
                        .andRight()
                        .after(TERN, NEW_FERRY)
                        .gives(
                                "error Ferry \"Swan\" ... is of an abstract class; right adds it, and left sets abstract to \"true\" on EClass \"Ferry\" ..."),
                fork("supertype-removed")
                        .replace(" eSuperTypes='#//Ship'", "")
                        .andRight()
                        .after(TERN, "<ships xsi:type='fleet:Ferry'/>")
                        .gives(
                                "error Ferry ... is in ships, which holds only Ship elements; right adds it, and left changes the eSuperTypes of EClass \"Ferry\" ..."));
    }

    static List<ModelScenario> features() {
        return List.of(
                fork("attribute-renamed")
                        .replace("'flag'", "'nation'")
                        .andRight()
                        .replace("'Tern'", "'Tern' flag='NO'")
                        .gives(
                                "error Ship \"Tern\" ... sets flag, which its class does not have; ... left renames EAttribute \"flag\" to \"nation\" ..."),
                fork("attribute-retyped")
                        .replace("'flag' eType='" + STRING, "'flag' eType='" + STRING.replace("String", "Int"))
                        .andRight()
                        .replace("'Tern'", "'Tern' flag='NO'")
                        .gives(
                                "error the flag of Ship \"Tern\" ... is \"NO\", which is no EInt; ... left changes the eType of EAttribute \"flag\" ..."),
                fork("attribute-made-a-date")
                        .replace("'flag' eType='" + STRING, "'flag' eType='" + STRING.replace("String", "Date"))
                        .andRight()
                        .replace("'Tern'", "'Tern' flag='NO'")
                        .gives("error the flag of Ship \"Tern\" ... is \"NO\", which is no EDate; ..."),
                fork("list-with-a-lower-bound")
                        .replace("name='label' lowerBound='0'", "name='label' lowerBound='2' upperBound='-1'")
                        .replace("'First'", "'First trip'")
                        .andRight()
                        .write("south.xmi", fleet("<trips><label>Last trip</label></trips>"))
                        .gives(
                                "error Trip \"Last trip\" ... has fewer than 2 label; right adds it, and left sets lowerBound to \"2\" on EAttribute \"label\" ..."),
                fork("literal-deleted")
                        .replace("<eLiterals name='coal' value='1'/>\n", "")
                        .andRight()
                        .replace("'Tern'", "'Tern' fuel='coal'")
                        .gives(
                                "error the fuel of Ship \"Tern\" ... is \"coal\", which is no Fuel; ... left deletes EEnumLiteral \"coal\" ..."),
                fork("attribute-required")
                        .replace("lowerBound='0'", "lowerBound='1'")
                        .andRight()
                        .after(TRIP, "<trips/>")
                        .gives(
                                "error Trip (north.xmi:6) has no label; right adds it, and left sets lowerBound to \"1\" on EAttribute \"label\" ..."),
                fork("reference-narrowed")
                        .replace("'spare' eType='#//Ship'", "'spare' eType='#//Ferry'")
                        .andRight()
                        .after(TRIP, SECOND_TRIP.replace("ship=", "spare="))
                        .gives(
                                "error the spare of Trip \"Second\" ... is Ship \"Tern\" ..., which is no Ferry; right adds it, and left changes the eType of EReference \"spare\" ..."));
    }

    static List<ModelScenario> packages() {
        return List.of(
                fork("namespace-changed")
                        .replace("nsURI='http://example.org/fleet", "nsURI='http://example.org/fleet/2")
                        .replace("fleet='http://example.org/fleet", "fleet='http://example.org/fleet/2")
                        .andRight()
                        .write("south.xmi", fleet(GULL))
                        .gives(
                                "error Fleet (south.xmi:1) is in the namespace http://example.org/fleet, which no metamodel has; right adds it, and left sets nsURI to ... on EPackage \"fleet\" ..."),
                fork("class-made-a-data-type")
                        .replace(FERRY, "<eClassifiers xsi:type='ecore:EDataType' name='Ferry'/>\n")
                        .andRight()
                        .write(
                                "port.ecore",
                                ecore(
                                        "port",
                                        "<eClassifiers xsi:type='ecore:EClass' name='Tug' eSuperTypes='fleet.ecore#//Ferry'/>"))
                        .gives(
                                "error the eSuperTypes of EClass \"Tug\" ... is EDataType \"Ferry\" ..., which is no EClass; right adds it, and left changes the type of EClass \"Ferry\" ..."),
                fork("copy-of-the-metamodel-nearby")
                        .write("old/fleet.ecore", BASE.get("fleet.ecore").replace(FERRY, ""))
                        .andRight()
                        .write(
                                "old/south.xmi",
                                fleet(NEW_FERRY)
                                        .replace(
                                                " xmlns:fleet",
                                                " xsi:schemaLocation='http://example.org/fleet ../fleet.ecore' xmlns:fleet")),
                fork("metamodel-given-up").delete("fleet.ecore").andRight().write("south.xmi", fleet(GULL)),
                fork("class-renamed-and-extended")
                        .replace("'Trip'", "'Voyage'")
                        .replace("#//Trip", "#//Voyage")
                        .andRight()
                        .replace(
                                "name='spare' eType='#//Ship'/>",
                                "name='spare' eType='#//Ship'/>\n<eStructuralFeatures xsi:type='ecore:EReference' name='tug' eType='#//Ship'/>"),
                fork("fault-of-one-side")
                        .after(TERN, NEW_FERRY.replace("Ferry", "Raft"))
                        .andRight()
                        .replace("'flag'", "'nation'")
                        .gives("error Raft \"Swan\" (north.xmi:4) is of a class that the package fleet does not have"));
    }

    static List<ModelScenario> positions() {
        Map<String, String> spread = Map.of("north.xmi", fleet("<ships\nlabel='Gull'\nsize='1'\n/>"));
        return List.of(
                fork("inserted-before")
                        .after(GULL, "<ships label='Auk'/>")
                        .andRight()
                        .after(TRIP, SECOND_TRIP)
                        .gives(
                                "error the ship of Trip \"Second\" (north.xmi:6) is written as a position, and would be Ship \"Auk\" instead of Ship \"Tern\"; right adds that link, and left inserts Ship \"Auk\" (north.xmi:3)"),
                fork("inserted-before-an-edited-target")
                        .replace(TERN, "<ships label='Auk'/>\n<ships label='Tern' flag='NO'/>")
                        .andRight()
                        .after(TRIP, SECOND_TRIP)
                        .gives("error ... would be Ship \"Auk\" instead of Ship \"Tern\"; ..."),
                fork("inserted-after")
                        .after(TERN, "<ships label='Auk'/>")
                        .andRight()
                        .after(TRIP, SECOND_TRIP),
                fork("all-edited")
                        .replace("name='label' eType", "name='name' eType")
                        .replace("ships label", "ships name")
                        .replace("'Tern'", "'Tern' flag='NO'")
                        .andRight()
                        .write("south.xmi", fleet("<trips><ship href='north.xmi#//@ships.1'/></trips>")),
                fork("target-edited")
                        .replace("'Tern'", "'Tern' flag='NO'")
                        .andRight()
                        .after(TRIP, SECOND_TRIP),
                fork("inserted-in-another-file")
                        .after(GULL, "<ships label='Auk'/>")
                        .andRight()
                        .write("south.xmi", fleet("<trips label='Far'><ship href='north.xmi#//@ships.1'/></trips>"))
                        .gives("error the ship of Trip \"Far\" (south.xmi:2) ... instead of Ship \"Tern\"; ..."),
                new ModelScenario("fleet-one-attribute-twice", spread)
                        .after("<ships", "flag='NO'")
                        .andRight()
                        .after("size='1'", "flag='NO'")
                        .gives("error git merges north.xmi without stopping, but the result is malformed ..."));
    }

    static List<ModelScenario> viewpoints() {
        Map<String, String> base = withViewpoint();
        return List.of(
                new ModelScenario("sirius-mapping-renamed", base)
                        .replace("ShipNode", "Boat")
                        .andRight()
                        .after(TOOLS, "<ownedTools name='New' mapping=\"//@nodeMappings[name='ShipNode']\"/>")
                        .gives(
                                "error the mapping of ... \"New\" (fleet.odesign:5) is nodeMappings[name='ShipNode'], which fleet.odesign does not have; right adds that link, and left renames ... to \"Boat\" ..."),
                new ModelScenario("sirius-mapping-of-a-diagram-renamed", base)
                        .replace("ShipNode", "Boat")
                        .andRight()
                        .write(
                                "views/north.aird",
                                "<diagram:DNode " + XMI
                                        + " uid='_n' name='Gull'><actualMapping href=\"../fleet.odesign#//@nodeMappings[name='ShipNode']\"/></diagram:DNode>")
                        .gives("error the actualMapping of DNode \"Gull\" ... left renames ... to \"Boat\" ..."),
                new ModelScenario("sirius-domain-class-renamed", base)
                        .replace("'Ferry'", "'Liner'")
                        .andRight()
                        .replace("'TripNode'", "'TripNode' domainClass='fleet.Ferry'")
                        .gives(
                                "error ... \"TripNode\" ... is for the class Ferry, which fleet.ecore does not have; right changes it, and left renames EClass \"Ferry\" to \"Liner\" ..."));
    }

    static List<ModelScenario> viewpointTools() {
        String create =
                "<ownedTools name='New'><do xsi:type='tool:CreateInstance' typeName='fleet::Ferry' referenceName='ships'/></ownedTools>";
        String mapping = "<nodeMappings name='FerryNode'/>";
        return List.of(
                new ModelScenario("sirius-tool-for-an-abstract-class", withViewpoint())
                        .replace("'Ferry'", "'Ferry' abstract='true'")
                        .andRight()
                        .after(TOOLS, create)
                        .gives(
                                "error CreateInstance ... creates an instance of the abstract class Ferry; right adds it, and left sets abstract ..."),
                new ModelScenario("sirius-mapping-for-an-abstract-class", withViewpoint())
                        .replace("'Ferry'", "'Ferry' abstract='true'")
                        .andRight()
                        .replace("'TripNode'", "'TripNode' domainClass='fleet.Ferry'"),
                new ModelScenario("sirius-feature-renamed", withViewpoint())
                        .replace("name='flag'", "name='nation'")
                        .andRight()
                        .replace("'TripNode'", "'TripNode' labelExpression='feature:flag'")
                        .gives(
                                "error ... uses flag, which no class of its metamodels has; right changes it, and left renames EAttribute \"flag\" to \"nation\" ..."),
                new ModelScenario("sirius-feature-of-another-metamodel", withViewpoint())
                        .replace("name='flag'", "name='nation'")
                        .andRight()
                        .replace("'TripNode'", "'TripNode' labelExpression='feature:eAllContents'"),
                new ModelScenario("sirius-mapping-twice", withViewpoint())
                        .replace("<nodeMappings name='ShipNode'", mapping + "\n<nodeMappings name='ShipNode'")
                        .andRight()
                        .replace(TOOLS, mapping + "\n" + TOOLS)
                        .gives(
                                "error NodeMapping \"FerryNode\" ... have the same name in Group ...; right adds ..., and left adds ..."));
    }

    static List<ModelScenario> settings() {
        return List.of(
                fork("attribute-made-read-only")
                        .replace("name='flag'", "name='flag' changeable='false'")
                        .andRight()
                        .replace("'Tern'", "'Tern' flag='NO'")
                        .gives(
                                "error Ship \"Tern\" ... sets flag, which is not changeable; right adds it, and left sets changeable ..."),
                fork("attribute-of-a-schema-type")
                        .replace(
                                "'flag' eType='" + STRING,
                                "'flag' eType='http://www.eclipse.org/emf/2003/XMLType#//Date")
                        .andRight()
                        .replace("'Tern'", "'Tern' flag='NO'")
                        .gives("error the flag of Ship \"Tern\" ... is \"NO\", which is no Date; ..."),
                fork("reference-kept-within-a-file")
                        .replace("name='spare'", "name='spare' resolveProxies='false'")
                        .andRight()
                        .write("south.xmi", fleet("<trips label='Far'><spare href='north.xmi#//@ships.1'/></trips>"))
                        .gives("error the spare of Trip \"Far\" ... follows no link into another file; ..."),
                fork("one-text-for-two-literals")
                        .replace(
                                "<eLiterals name='oil'/>", "<eLiterals name='gas' value='7'/>\n<eLiterals name='oil'/>")
                        .andRight()
                        .after("value='1'/>", "<eLiterals name='lng' value='8' literal='gas'/>")
                        .gives("error ... have the same name or text in EEnum \"Fuel\" ..."));
    }

    private static Map<String, String> withViewpoint() {
        Map<String, String> base = new TreeMap<>(BASE);
        base.put(
                "fleet.odesign",
                "<description:Group " + XMI
                        + " xmlns:description='http://www.eclipse.org/sirius/description/1.1.0' name='fleet'>\n"
                        + "<nodeMappings name='ShipNode' domainClass='fleet::Ship'/>\n<nodeMappings name='TripNode'/>\n"
                        + TOOLS + "\n</toolSections>\n</description:Group>\n");
        return base;
    }

    private static String fleet(String body) {
        return "<fleet:Fleet " + XMI + " xmlns:fleet='http://example.org/fleet'>\n" + body + "</fleet:Fleet>\n";
    }

    private static ModelScenario fork(String name) {
        return new ModelScenario("fleet-" + name, BASE);
    }
}
