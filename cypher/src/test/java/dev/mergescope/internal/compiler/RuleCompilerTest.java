package dev.mergescope.internal.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.mergescope.internal.schema.Vocabulary;
import dev.mergescope.rules.Rule;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RuleCompilerTest {
    private static final Vocabulary VOCABULARY = new Vocabulary(
            Map.of(
                    "Class",
                    Set.of("Class", "Type"),
                    "Odd Name",
                    Set.of("Odd Name", "Type"),
                    "Method",
                    Set.of("Method")),
            Set.of("extends", "declares"),
            Set.of("name"));

    private static CompiledQuery compile(String rule) {
        return RuleCompiler.compile(Rule.parse(rule).internalDefinition(), VOCABULARY)
                .get(0);
    }

    @Test
    void edgesBecomeNodesAndLabelsTheirSubtypes() {
        assertThat(compile("MATCH (a:Type)<-[:extends]-(c:Class)-[:declares]->(m:Method) RETURN c")
                        .cypher())
                .isEqualTo("""
                MATCH (c:type_Class)-[:source_extends]->(_e2)-[:target_extends]->(a:type_Class|type_Odd_20_Name)
                MATCH (c)-[:source_declares]->(_e4)-[:target_declares]->(m:type_Method)
                WHERE a <> c
                RETURN a.key, c.key, m.key, _e2.key, _e4.key""");
    }

    @Test
    void aRequiredComparisonJoinsTheMatchWithItsTextAsAParameter() {
        CompiledQuery query = compile("MATCH (m:Method {name: \"it's\"}) RETURN m");

        assertThat(query.cypher()).isEqualTo("""
                MATCH (m:type_Method)
                MATCH (m)-[:value_name]->(_value1)
                WHERE _value1.value = $p1
                RETURN m.key, _value1.key""");
        assertThat(query.parameters()).containsExactly(entry("p1", "it's"));
    }

    @Test
    void aSubqueryThatIgnoresTheMatchRunsBeforeIt() {
        assertThat(compile("MATCH (m:Method) WHERE EXISTS { MATCH (c:Class) } RETURN m")
                        .cypher())
                .startsWith("WITH COLLECT {")
                .containsOnlyOnce("COLLECT");
        assertThat(compile("MATCH (m:Method) WHERE EXISTS { MATCH (c:Class) WHERE c.name = m.name } RETURN m")
                        .cypher())
                .startsWith("MATCH (m:type_Method)");
    }

    @Test
    void aNegationListsWhatCouldRefuteIt() {
        CompiledQuery query = compile("MATCH (m:Method) WHERE NOT (:Class)-[:declares]->(m) RETURN m");

        assertThat(query.cypher()).isEqualTo("""
                MATCH (m:type_Method)
                WHERE NOT (EXISTS {
                  MATCH (_n1:type_Class)-[:source_declares]->(_e2)-[:target_declares]->(m)
                  WHERE ($life0[_e2.key] = $life0[m.key]
                    AND $life1[_e2.key] = $life1[m.key]
                    AND $life2[_e2.key] = $life2[m.key])
                })
                WITH *, COLLECT {
                  MATCH (_n1:type_Class)-[:source_declares]->(_e2)-[:target_declares]->(m)
                  RETURN [_n1.key, m.key, _e2.key]
                } AS _matches1
                RETURN m.key, _matches1""");
        assertThat(query.plan().formula()).isEqualTo(new Formula.Not(new Formula.AtLeast(0, 1)));
    }

    @Test
    void aPathVisitsEachNodeOnce() {
        assertThat(compile("MATCH (a:Class)-[:extends*..3]->(b:Class) RETURN a").cypher())
                .isEqualTo("""
                MATCH (a:type_Class)
                CALL {
                  WITH a
                  MATCH (a)-[:source_extends|target_extends*0..6]->(b)
                  RETURN DISTINCT b
                }
                MATCH (b)
                WHERE (a <> b
                  AND b:type_Class)
                RETURN a.key, b.key""");
    }
}
