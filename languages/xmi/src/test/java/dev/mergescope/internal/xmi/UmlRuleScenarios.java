package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.XMI;
import static dev.mergescope.internal.xmi.SampleFiles.uml;

import java.util.List;
import java.util.Map;

/** Merges that break a rule of UML or of a profile. */
final class UmlRuleScenarios {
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

    private UmlRuleScenarios() {}

    static List<ModelScenario> classes() {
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

    static List<ModelScenario> members() {
        String operation = "<ownedOperation xmi:id='%s' name='wash'>%s</ownedOperation>";
        String both = "<ownedParameter type='pen'/><ownedParameter type='vet'/>";
        String reversed = "<ownedParameter type='vet'/><ownedParameter type='pen'/>";
        String rest = "<ownedOperation xmi:id='rest' name='rest'/>";
        Map<String, String> base = files(ZOO.replace(KEEPER, KEEPER + "\n" + rest), "");
        return List.of(
                new ModelScenario("zoo-one-signature-twice", base)
                        .after(KEEPER, operation.formatted("a", both))
                        .andRight()
                        .after(rest, operation.formatted("b", both))
                        .gives(
                                "warning Operation \"wash\" ... and Operation \"wash\" ... have the same name and parameter types ...; right adds ..., and left adds ..."),
                new ModelScenario("zoo-overloads", base)
                        .after(KEEPER, operation.formatted("a", both))
                        .andRight()
                        .after(rest, operation.formatted("b", reversed)),
                zoo("a-class-and-a-device", "")
                        .after(APPLIED.strip(), "<packagedElement xmi:type='uml:Class' xmi:id='a' name='Feed'/>")
                        .andRight()
                        .replace(
                                "</uml:Model>",
                                "<packagedElement xmi:type='uml:Device' xmi:id='b' name='Feed'/>\n</uml:Model>")
                        .gives("warning ... have the same name in Model ..."),
                new ModelScenario("zoo-only-link-of-its-kind", base)
                        .replace(rest + "\n", "")
                        .andRight()
                        .after(VET, "<ownedOperation xmi:id='nap' name='nap' redefinedOperation='rest'/>")
                        .gives(
                                "error right links Operation \"nap\" ... to Operation \"rest\" ..., which left deletes ..."));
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
