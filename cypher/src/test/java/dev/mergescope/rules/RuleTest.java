package dev.mergescope.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.mergescope.internal.pattern.Mentions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RuleTest {
    static Stream<Arguments> refused() {
        return """
                MATCH (a) DELETE a | 11 | DELETE is not supported: a rule can never write
                MATCH (a) SET a.x = 1 RETURN a | 11 | SET is not supported
                CREATE (a) RETURN a | 1 | CREATE is not supported
                CALL db.labels() | 1 | CALL is not supported
                LOAD CSV FROM 'file:///x' AS r RETURN r | 1 | LOAD is not supported
                DROP INDEX x | 1 | DROP is not supported
                MATCH (a) WHERE EXISTS { CALL { CREATE (b) } RETURN 1 } RETURN a | 26 | CALL is not supported
                MATCH (a) WHERE apoc.load.json('x') = 1 RETURN a | 17 | apoc.load.json() is not supported
                MATCH (a) WHERE a.name STARTS WITH 'x' WITH a RETURN a | 40 | WITH is not supported
                MATCH (a) OPTIONAL MATCH (a)-->(b) RETURN a | 11 | use EXISTS { }
                MATCH (a) RETURN a LIMIT 1 | 20 | reports every match
                MATCH (a) RETURN a ORDER BY a.x | 20 | reports every match
                MATCH (a) RETURN count(a) | 18 | does not aggregate
                MATCH (a) WHERE rand() < 0.5 RETURN a | 17 | rand() is not supported
                MATCH (a), (b) WHERE id(a) < id(b) RETURN a | 22 | symmetric matches are one finding
                MATCH (a), (b) WHERE a < b RETURN a | 16 | can only be compared with = and <>
                MATCH (a) WHERE b.x = 1 RETURN a | 17 | the variable b is not defined
                MATCH (a) WHERE EXISTS { (a)-->(b) } RETURN b | 33 | the variable b is not defined
                MATCH (a) WHERE a.x = $x RETURN a | 23 | no parameters
                MATCH (a)-[:!x]->(b) RETURN a | 13 | list the types
                MATCH (a)-[r]->(b) WHERE r.x = 1 RETURN a | 26 | edges have no attributes
                MATCH (a)-[:x {y: 1}]->(b) RETURN a | 15 | edges have no attributes
                MATCH (a)-[r:x*]->(b) RETURN a | 11 | remove the variable r
                MATCH p = (a)-[:x*]->(b) RETURN a | 7 | leave the path unnamed
                MATCH (a)-[:x*]-(a) RETURN a | 14 | give it a direction
                MATCH (a)-[:x]->+(b) RETURN a | 17 | write a repetition as
                MATCH (a) ((b)-[:x]->(c)){1,3} (d) RETURN a | 26 | write a repetition as
                MATCH shortestPath((a)-[*]->(b)) RETURN a | 7 | write a repetition as
                MATCH (a) WHERE COUNT { (a)-[*]->() } > 1 RETURN a | 17 | would count paths
                MATCH (a) WHERE COUNT { MATCH (a)-->(b) RETURN DISTINCT b } > 1 RETURN a | 17 | without UNION or DISTINCT
                MATCH (a) WHERE COUNT { (a)-->() } > a.max RETURN a | 17 | compared with a number
                MATCH (a) WHERE a.x =~ '(' RETURN a | 21 | invalid regular expression
                MATCH (a) WHERE CASE a.x WHEN 1 THEN true END RETURN a | 17 | is not supported
                MATCH (a) WHERE a.x[0] = 1 RETURN a | 17 | is not supported
                MATCH (a) WHERE left(a.x) = 1 RETURN a | 17 | does not take 1
                MATCH (a:Class RETURN a | 16 | syntax error at "RETURN"
                MATCH (a) RETURN a MATCH (b) RETURN b | 11 | end each rule with a semicolon
                """.lines().map(line -> Arguments.of((Object[]) line.split(" \\| ")));
    }

    @ParameterizedTest
    @MethodSource("refused")
    void whatCannotBeEvaluatedExactlyIsRefusedWithItsPlace(String query, int column, String reason) {
        assertThatThrownBy(() -> Rule.parseAll("MATCH (fine) RETURN fine;\n// rule: r\n" + query + ";", "my.cypher"))
                .isInstanceOf(RuleException.class)
                .hasMessageStartingWith("my.cypher:3:" + column + ": ")
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            // severity: fatal~MATCH (a) RETURN a | f:1:1: unknown severity "fatal"
            // message: {b}~MATCH (a) RETURN a | f:1:13: the message quotes b
            // rule: a~MATCH (a) RETURN a;~// rule: a~MATCH (a) RETURN a | f:3:1: a second rule named a
            // rule: a~// rule: b~MATCH (a) RETURN a | f:1:1: this header has no query
            // nothing here | f: holds no rule
            MATCH (a)~WHERE a.x = ~RETURN a | f:3:
            """)
    void faultsOfTheFileAreNamed(String text, String message) {
        assertThatThrownBy(() -> Rule.parseAll(text.replace('~', '\n'), "f")).hasMessageStartingWith(message);
    }

    @Test
    void aFileHoldsRulesWithOrWithoutHeaders() {
        List<Rule> rules = Rule.parseAll(
                "\uFEFF// Our rules; all of them.\r\n// rule: first\r\n// Severity: Warning\r\n// message: {a} isn't; fine\r\n"
                        + "MATCH (a {text: 'x; // rule: y'}) /* ; */ RETURN a\r\n// rule: second\r\nMATCH (`;`) RETURN *;;\r\nMATCH (set:Create) RETURN set",
                "some/team.cypher");

        assertThat(rules)
                .extracting(Rule::name, Rule::level, Rule::message)
                .containsExactly(
                        tuple("first", Level.WARNING, Optional.of("{a} isn't; fine")),
                        tuple("second", Level.ERROR, Optional.empty()),
                        tuple("team-3", Level.ERROR, Optional.empty()));
    }

    @Test
    void subqueriesNestDeeplyAndOversizedRulesAreRefused() {
        StringBuilder deep = new StringBuilder("MATCH (n0) WHERE ");
        IntStream.range(0, 25).forEach(i -> deep.append("NOT EXISTS { MATCH (n" + i + ")-->(n" + (i + 1) + ") WHERE "));

        assertThat(Rule.parse(deep + "true" + " }".repeat(25) + " RETURN n0").name())
                .isEqualTo("inline");
        assertThat(Rule.parse("MATCH (a) WHERE " + "(".repeat(60) + "a.x" + ")".repeat(60) + " RETURN a")
                        .name())
                .isEqualTo("inline");
        assertThatThrownBy(() -> Rule.parse("MATCH (a) WHERE " + "(".repeat(1000)))
                .hasMessageContaining("deeper than the limit");
        assertThatThrownBy(() -> Rule.parse("MATCH (a) WHERE " + "NOT ".repeat(20_000)))
                .hasMessageContaining("more than the limit");
    }

    @Test
    void aPatternIsBuiltWithoutText() {
        Rule rule = Rule.pattern("odd")
                .node("a", "Odd `Name")
                .node("b")
                .edge("a", "re-fers", "b")
                .level(Level.NOTE)
                .build();

        assertThat(rule.level()).isEqualTo(Level.NOTE);
        assertThat(rule.internalDefinition().mentions())
                .isEqualTo(new Mentions(Set.of("Odd `Name"), Set.of("re-fers"), Set.of(), Map.of()));
        assertThatThrownBy(() -> Rule.pattern("p").edge("a", "x", "b")).hasMessageContaining("has no node a");
    }
}
