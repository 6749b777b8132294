package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.archi;

import java.util.List;
import java.util.Map;

/** Merges that break a rule of Archi. */
final class ArchiRuleScenarios {
    private ArchiRuleScenarios() {}

    static List<ModelScenario> views() {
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
                                "error Connection \"Clerk → Teller\" in View \"Hall\" ... has an end at BusinessRole \"Teller\" ..., but its relationship has that end at BusinessRole \"Guard\" ...; right adds Connection ..., and left changes the target of AssignmentRelationship ..."),
                new ModelScenario("archimate-drawn", base)
                        .replace("'Teller'", "'Cashier'")
                        .andRight()
                        .after(shape, line),
                new ModelScenario("archimate-feature", base)
                        .after(shape, feature)
                        .andRight()
                        .after("<bounds x='1'/>", feature)
                        .gives(
                                "warning Shape \"Clerk\" ... has Feature \"icon\" ... twice; ... adds Feature ..., and ... adds Feature ..."),
                new ModelScenario("archimate-feature-in-a-version", base)
                        .after(shape, feature + feature)
                        .gives("warning Shape \"Clerk\" ... has Feature \"icon\" ... twice"));
    }

    static List<ModelScenario> specializations() {
        String temp = "<profile id='temp' name='Temp' conceptType='BusinessActor'/>";
        String crew = "<profile id='%s' name='Crew' conceptType='%s'/>";
        Map<String, String> base = Map.of("bank.archimate", archi("model", "id='bank'", """
                <folder id='all'>
                <element xsi:type='archimate:BusinessActor' id='clerk' name='Clerk'/>
                </folder>
                """ + temp + "\n"));
        return List.of(
                new ModelScenario("archimate-specialization-retyped", base)
                        .replace("conceptType='BusinessActor'", "conceptType='BusinessRole'")
                        .andRight()
                        .replace("'Clerk'", "'Clerk' profiles='temp'")
                        .gives(
                                "error BusinessActor \"Clerk\" ... has Specialization \"Temp\" ..., which is for a BusinessRole; right changes it, and left sets conceptType ..."),
                new ModelScenario("archimate-specialization-twice", base)
                        .after("</folder>", crew.formatted("a", "Node"))
                        .andRight()
                        .after(temp, crew.formatted("b", "Node"))
                        .gives("warning Specialization \"Crew\" ... have the same name and are for the same type; ..."),
                new ModelScenario("archimate-specializations-of-two-types", base)
                        .after("</folder>", crew.formatted("a", "Node"))
                        .andRight()
                        .after(temp, crew.formatted("b", "Device")));
    }
}
