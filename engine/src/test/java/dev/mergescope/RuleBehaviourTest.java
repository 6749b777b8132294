package dev.mergescope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mergescope.internal.graph.Merges;
import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.HistoryBuilder;
import dev.mergescope.testdata.SampleHistory;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RuleBehaviourTest {
    private static List<String> messages(MultiVersionModel model, String rule) {
        return model.check(Scope.all())
                .violations(Rule.parse(rule))
                .map(found -> found.message() + " in " + found.versions())
                .toList();
    }

    /** Forty diamonds in a row. Each version lacks one side of each, and one version closes the ring. */
    private static SampleHistory diamonds() {
        HistoryBuilder history = new HistoryBuilder().version("base").node("joint0", "Start");
        for (int i = 0; i < 40; i++) {
            history.node("joint" + (i + 1), i == 39 ? "End" : "Class")
                    .node("up" + i, "Class")
                    .node("down" + i, "Class");
        }
        for (String side : List.of("up", "down")) {
            history.version(side, "base");
            IntStream.range(0, 40)
                    .forEach(i -> history.edge("joint" + i, "to", side + i).edge(side + i, "to", "joint" + (i + 1)));
        }
        return history.version("ring", "down")
                .edge("joint40", "to", "joint0")
                .version("cut", "up")
                .remove("up20")
                .build();
    }

    @Test
    void pathsAreNeverListed() {
        MultiVersionModel model = Samples.stored(diamonds());
        // Listing the union's 2^40 paths would never end, so the limit is no measure of speed.
        Check check = model.check(Scope.all().timeout(Duration.ofMinutes(2)));

        assertThat(check.violations(Rule.parse("MATCH (a:Start)-[:to*]->(b:End) RETURN a")))
                .singleElement()
                .extracting(Violation::versions)
                .isEqualTo(List.of("down", "up", "ring"));
        assertThat(check.violations(Rule.parse("MATCH (b:End) WHERE NOT EXISTS { (:Start)-[*..99]-(b) } RETURN b")))
                .singleElement()
                .extracting(Violation::versions)
                .isEqualTo(List.of("base", "cut"));
        assertThat(check.violations(Rule.parse("MATCH (c)-[:to*]->(c) RETURN c")))
                .hasSize(81)
                .allMatch(found -> found.versions().equals(List.of("ring")));
        assertThat(check.violations(Rule.parse("MATCH (a:Start)-[:to*3..4]->(b) RETURN b"))
                        .map(found -> found.match().get("b")))
                .containsExactly("down1", "joint2", "up1");

        assertThatThrownBy(() -> model.check(Scope.all().timeout(Duration.ofMillis(300)))
                        .violations(Rule.parse(
                                "// rule: runaway\nMATCH (a), (b), (c), (d), (e) WHERE a.x IS NULL RETURN a")))
                .isInstanceOf(MergescopeException.class)
                .hasMessageContaining("the rule runaway did not finish within 0.3 s");
    }

    @Test
    void aSubqueryThatIgnoresTheMatchStillHoldsVersionByVersion() {
        MultiVersionModel model = Samples.stored(new HistoryBuilder()
                .version("none")
                .node("m", "Method")
                .version("one", "none")
                .node("a", "Class")
                .version("two", "one")
                .node("b", "Class")
                .build());
        String rule = "// message: {m}\nMATCH (m:Method) WHERE %s RETURN m";

        assertThat(messages(model, rule.formatted("EXISTS { MATCH (:Class) }"))).containsExactly("m in [one, two]");
        assertThat(messages(model, rule.formatted("NOT EXISTS { MATCH (:Class) }")))
                .containsExactly("m in [none]");
        assertThat(messages(model, rule.formatted("COUNT { (:Class) } = 1 OR m.name = 'x'")))
                .containsExactly("m in [one]");
    }

    @Test
    void messagesQuoteTheAttributesOfTheNewestVersionWithTheMatch() {
        MultiVersionModel model = Samples.stored(new HistoryBuilder()
                .version("v1")
                .node("m", "Method")
                .set("m", "name", "old")
                .set("m", "lines", 90L)
                .version("v2", "v1")
                .set("m", "name", "$1 {m}")
                .version("v3", "v2")
                .set("m", "name", "short")
                .set("m", "lines", 1L)
                .build());

        assertThat(
                        messages(
                                model,
                                "// message: {m} is {m.name}, {m.absent} and {not a placeholder}\nMATCH (m) WHERE m.lines > 50 RETURN m"))
                .containsExactly("m is $1 {m}, null and {not a placeholder} in [v1, v2]");
        assertThatThrownBy(() -> messages(model, "// rule: typed\nMATCH (m) WHERE toLower(m.lines) = 'a' RETURN m"))
                .hasMessageContaining("inline:1: the rule typed cannot be evaluated");
    }

    @Test
    void usersTextStaysText() {
        String odd = "a`) DETACH DELETE n //\\u0060 '\"\n\0 \uD83D\uDE00" + "x".repeat(9000);
        SampleHistory history = new HistoryBuilder()
                .type(odd, "Thing")
                .version("v")
                .node(odd, odd)
                .node("", "")
                .edge(odd, odd, "")
                .set(odd, odd, odd)
                .set(odd, "text", "' OR true OR \\u0027")
                .build();
        MultiVersionModel model = Samples.stored(history);

        assertThat(model.project("v")).isEqualTo(Samples.model(history.items("v")));
        assertThat(model.elements("v", List.of(odd, "absent"))).containsOnlyKeys(odd);
        assertThat(model.edgesAt("v", List.of(""))).containsExactly(Edge.of(odd, odd, ""));
        assertThat(
                        messages(
                                model,
                                "// message: hit\nMATCH (`a b`:Thing)-->() WHERE `a b`.text STARTS WITH \"' OR true OR \" RETURN *"))
                .containsExactly("hit in [v]");
    }

    @Test
    void aRestoredNodeKeepsANegationFromFiring() {
        MultiVersionModel model = Samples.stored(new HistoryBuilder()
                .version("base")
                .node("old", "Class")
                .node("other", "Class")
                .node("m", "Method")
                .edge("other", "declares", "m")
                .version("left", "base")
                .remove("other-declares->m")
                .edge("old", "declares", "m")
                .version("right", "base")
                .remove("old")
                .build());
        Rule orphan = Rule.parse("MATCH (m:Method) WHERE NOT (:Class)-[:declares]->(m) RETURN m");

        assertThat(model.check(Scope.tips()).mergeViolations(orphan)).isEmpty();
        assertThat(model.merge("left", "right", MergeStrategy.DELETION).model().edges())
                .isEmpty();
    }

    @Test
    void aNegationSkipsOnlyWhatIsRefutedEverywhere() {
        HistoryBuilder history =
                new HistoryBuilder().version("v0").node("c", "Class").node("i", "Interface");
        // More lives than one byte tells apart.
        IntStream.range(1, 300)
                .forEach(i -> history.version("v" + i, "v" + (i - 1))
                        .node("m" + i, "Method")
                        .edge(i == 7 ? "i" : "c", "declares", "m" + i));
        MultiVersionModel model = Samples.stored(
                history.version("late", "v299").remove("c-declares->m45").build());

        assertThat(model.check(Scope.tips())
                        .violations(Rule.parse("MATCH (m:Method) WHERE NOT (:Class)-[:declares]->(m) RETURN m")))
                .flatMap(Violation::elements)
                .containsExactly("m45", "m7");
    }

    @Test
    void namesThatTheModelLacksComeWithTheNearestOne() {
        MultiVersionModel model = Samples.stored(SampleHistory.paper());

        assertThat(model.check(Scope.all())
                        .warnings(Rule.parse("// rule: r\nMATCH (a:Clas)-[:superClass]->(b:Class) RETURN a")))
                .containsExactly(
                        "inline:1: the rule r uses the label \"Clas\", which the model lacks; did you mean \"Class\"?",
                        "inline:1: the rule r uses the relationship type \"superClass\", which the model lacks; did you mean \"superclass\"?");
        assertThatThrownBy(() -> model.project("m2")).hasMessage("unknown version \"m2\"; did you mean \"M2\"?");
        assertThatThrownBy(() -> model.merge("M1", "M3", MergeStrategy.DELETION))
                .hasMessageContaining("M3 already contains M1");
    }

    @Test
    void mergesBeyondOneBlockAreAllChecked() {
        HistoryBuilder history = new HistoryBuilder()
                .version("base")
                .node("a", "Class")
                .node("b", "Class")
                .node("c", "Class");
        for (int i = 0; i < 200; i++) {
            history.version("branch" + i, "base");
            switch (i % 4) {
                case 0 -> history.remove("c");
                case 1 -> history.edge("a", "extends", "c");
                case 2 -> history.edge("a", "extends", "b").set("a", "name", "x");
                default -> history.set("a", "name", "y");
            }
        }
        Check check = Samples.stored(history.build()).check(Scope.parse("branch*"));

        assertThat(check.merges()).hasSize(19_900).hasSizeGreaterThan(Merges.BLOCK_SIZE);
        assertThat(check.conflicts()).singleElement().satisfies(found -> assertSides(found, 0, 1));
        assertThat(check.mergeViolations(Rule.parse("MATCH (x)<-[:extends]-()-[:extends]->(y) RETURN x")))
                .singleElement()
                .satisfies(found -> assertSides(found, 1, 2));
        assertThat(check.attributeClashes()).singleElement().satisfies(found -> assertSides(found, 2, 3));
    }

    private static void assertSides(MergeFinding finding, int one, int other) {
        assertThat(finding.merges())
                .hasSize(50 * 50)
                .allSatisfy(merge -> assertThat(List.of(merge.left(), merge.right()))
                        .map(name -> Integer.parseInt(name.substring("branch".length())) % 4)
                        .containsExactlyInAnyOrder(one, other));
    }
}
