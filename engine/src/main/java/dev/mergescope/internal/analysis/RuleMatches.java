package dev.mergescope.internal.analysis;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.compiler.CompiledQuery;
import dev.mergescope.internal.compiler.RowPlan;
import dev.mergescope.internal.compiler.RuleCompiler;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What Neo4j finds for a rule in the union of all versions.
 *
 * @param groups the matches, gathered into what would be one finding
 * @param steps the edges that paths may take, by the query that lists them
 */
record RuleMatches(Collection<List<Candidate>> groups, Map<String, StepGraph> steps) {
    /** A row, and the branch of the rule that it comes from. */
    record Candidate(UnionMatch match, CompiledQuery query) {
        IntStream elementKeys() {
            return Arrays.stream(match.keys, 0, query.plan().matchSize());
        }

        int keyOf(String variable) {
            return match.keys[requireNonNull(query.names().get(variable))];
        }
    }

    static RuleMatches find(Rule rule, StoredModel model, boolean allMatches, Deadline deadline) {
        // In the order of the rows, so that matches whose paths start at one node follow each other.
        Map<Object, List<Candidate>> groups = new LinkedHashMap<>();
        Map<String, StepGraph> steps = new HashMap<>();
        for (CompiledQuery query : RuleCompiler.compileSatisfiable(
                rule.internalDefinition(), model.catalog().vocabulary())) {
            RowPlan plan = query.plan();
            Map<String, Object> parameters = new HashMap<>(query.parameters());
            for (int place = 0; query.comparesLives() && place < CompiledQuery.LIFE_BYTES.size(); place++) {
                parameters.put(
                        CompiledQuery.LIFE_BYTES.get(place), model.lives().bytes(place));
            }
            List<UnionMatch> matches = deadline.read(query.cypher(), parameters, row -> new UnionMatch(row, plan));
            for (UnionMatch match : matches) {
                Object identity = allMatches ? List.of(query.names(), match.ordered(plan)) : match.unordered(plan);
                groups.computeIfAbsent(identity, key -> new ArrayList<>(2)).add(new Candidate(match, query));
            }
            if (!matches.isEmpty()) {
                plan.allPaths()
                        .forEach(path -> steps.computeIfAbsent(
                                path.edges(),
                                cypher -> new StepGraph(deadline.read(
                                        cypher, Map.of(), row -> new int[] {row.key(0), row.key(1), row.key(2)}))));
            }
        }
        return new RuleMatches(groups.values(), steps);
    }
}
