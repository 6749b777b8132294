package dev.mergescope;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.Item;
import dev.mergescope.testdata.NaiveMatcher;
import dev.mergescope.testdata.NaiveMerge;
import dev.mergescope.testdata.PlainGraph;
import dev.mergescope.testdata.RandomHistory;
import dev.mergescope.testdata.RandomRule;
import dev.mergescope.testdata.SampleHistory;
import dev.mergescope.testdata.SampleRule;
import dev.mergescope.testdata.TestDatabase;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random rules from the whole language. On versions, Neo4j itself is the judge, given each version as an ordinary graph.
 * On merges, the naive reference is. Run with {@code -Dseeds=N} for more.
 */
class RuleDifferentialTest {
    private static final int RULES_PER_SEED = 25;

    static LongStream seeds() {
        return LongStream.range(100, 100 + Long.getLong("seeds", 2));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void agreesWithNeo4jOnVersionsAndWithTheReferenceOnMerges(long seed) {
        SampleHistory history = RandomHistory.of(seed, 9);
        List<SampleRule> rules = LongStream.range(0, RULES_PER_SEED)
                .mapToObj(i -> RandomRule.any(seed * RULES_PER_SEED + i))
                .toList();
        Map<List<Object>, Set<Set<String>>> byNeo4j = new HashMap<>();
        PlainGraph graph = new PlainGraph(TestDatabase.emptied(), history::labels);
        for (SampleHistory.Revision revision : history.revisions()) {
            graph.become(revision.items());
            rules.forEach(rule -> byNeo4j.put(List.of(rule, revision.name()), graph.findings(rule.toPlainCypher())));
        }
        assertThat(byNeo4j.values()).filteredOn(found -> !found.isEmpty()).hasSizeGreaterThan(RULES_PER_SEED / 2);

        MultiVersionModel model = Samples.stored(history);
        for (SampleRule sample : rules) {
            Rule rule = Rule.parse(sample.toCypher());
            List<Violation> violations =
                    model.check(Scope.all()).violations(rule).toList();
            for (SampleHistory.Revision revision : history.revisions()) {
                assertThat(Samples.in(revision.name(), violations))
                        .as("%s in %s", rule.text(), revision.name())
                        .containsExactlyInAnyOrderElementsOf(byNeo4j.get(List.of(sample, revision.name())));
            }
            checkMerges(history, model, sample, rule);
        }
    }

    private static void checkMerges(SampleHistory history, MultiVersionModel model, SampleRule sample, Rule rule) {
        List<MergeViolation> all =
                model.check(Scope.all().inherited()).mergeViolations(rule).toList();
        List<MergeViolation> fresh =
                model.check(Scope.all()).mergeViolations(rule).toList();
        for (Merge merge : model.check(Scope.all()).merges()) {
            NaiveMerge naive = NaiveMerge.of(history, Samples.triplet(merge));
            Set<Set<String>> expected = new HashSet<>(
                    new NaiveMatcher(history, naive.favouringDeletion(), naive.favouringInsertion()).findings(sample));
            assertThat(Samples.in(merge, all))
                    .as("%s in %s", rule.text(), merge)
                    .containsExactlyInAnyOrderElementsOf(expected);
            for (Set<Item> resolved : naive.allResolutions()) {
                assertThat(expected)
                        .as("no false alarm: %s in %s", rule.text(), merge)
                        .isSubsetOf(NaiveMatcher.in(history, resolved).findings(sample));
            }
            expected.removeAll(NaiveMatcher.in(history, naive.left()).findings(sample));
            expected.removeAll(NaiveMatcher.in(history, naive.right()).findings(sample));
            assertThat(Samples.in(merge, fresh))
                    .as("new: %s in %s", rule.text(), merge)
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }
}
