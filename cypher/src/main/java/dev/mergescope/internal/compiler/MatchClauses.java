package dev.mergescope.internal.compiler;

import dev.mergescope.internal.pattern.GraphPattern;
import dev.mergescope.internal.pattern.TypeTest;
import dev.mergescope.internal.pattern.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.neo4j.cypherdsl.core.Clause;
import org.neo4j.cypherdsl.core.Clauses;
import org.neo4j.cypherdsl.core.Cypher;
import org.neo4j.cypherdsl.core.Expression;
import org.neo4j.cypherdsl.core.Node;
import org.neo4j.cypherdsl.core.PatternElement;
import org.neo4j.cypherdsl.core.Where;

/**
 * Lays a pattern out as MATCH clauses, one for each edge so that Cypher's no-reuse rule adds nothing of its own. Neo4j
 * plans them as one. A path is followed from an end that is bound, by a subquery that visits each node once.
 */
final class MatchClauses {
    private final Translation translation;
    private final GraphPattern pattern;
    private final Set<Variable> bound;
    private final Set<Variable> written = new HashSet<>();
    private final List<Filter> filters = new ArrayList<>();
    private final List<PatternElement> pending = new ArrayList<>();
    private final List<Clause> clauses = new ArrayList<>();
    private final List<Walk> walks = new ArrayList<>();

    /** A path, seen from the end at which the search starts. */
    record Walk(GraphPattern.Reach path, Variable from, Variable to, RowPlan.Direction direction) {}

    private record Filter(Set<Variable> needs, List<PatternElement> values, Expression test) {}

    MatchClauses(Translation translation, GraphPattern pattern, Set<Variable> outer) {
        this.translation = translation;
        this.pattern = pattern;
        this.bound = new HashSet<>(outer);
    }

    void requireDistinct(Variable a, Variable b) {
        require(Set.copyOf(List.of(a, b)), List.of(), Translation.name(a).ne(Translation.name(b)));
    }

    void require(Set<Variable> needs, List<PatternElement> values, Expression test) {
        filters.add(new Filter(needs, values, test));
    }

    /** Complete after {@link #build}. */
    List<Walk> walks() {
        return walks;
    }

    List<Clause> build() {
        List<GraphPattern.Link> edges = new ArrayList<>(pattern.edges());
        List<GraphPattern.Reach> paths = new ArrayList<>(pattern.paths());
        while (!edges.isEmpty() || !paths.isEmpty()) {
            Optional<GraphPattern.Link> edge =
                    edges.stream().filter(link -> touchesBound(link.step())).findFirst();
            Optional<GraphPattern.Reach> path =
                    paths.stream().filter(reach -> touchesBound(reach.step())).findFirst();
            if (edge.isEmpty() && path.isPresent()) {
                paths.remove(path.get());
                follow(path.get());
            } else if (edges.isEmpty()) {
                GraphPattern.Step step = paths.get(0).step();
                pending.add(mention(
                        isFiltered(step.target()) && !isFiltered(step.source()) ? step.target() : step.source()));
            } else {
                GraphPattern.Link next = edge.orElseGet(() -> bestStart(edges));
                edges.remove(next);
                bound.add(next.variable());
                pending.add(Translation.edge(
                        mention(next.step().source()),
                        next.variable().name(),
                        mention(next.step().target()),
                        next.step()));
            }
        }
        for (Variable node : pattern.nodes().keySet()) {
            if (!written.contains(node)) {
                pending.add(mention(node));
            }
        }
        flush();
        return clauses;
    }

    /** A search should start where a filter leaves few nodes. */
    private GraphPattern.Link bestStart(List<GraphPattern.Link> edges) {
        return edges.stream()
                .filter(link -> isFiltered(link.step().source())
                        || isFiltered(link.step().target()))
                .findFirst()
                .orElse(edges.get(0));
    }

    private boolean isFiltered(Variable node) {
        return filters.stream()
                .anyMatch(filter -> !filter.values().isEmpty() && filter.needs().equals(Set.of(node)));
    }

    private boolean touchesBound(GraphPattern.Step step) {
        return bound.contains(step.source()) || bound.contains(step.target());
    }

    private Node mention(Variable node) {
        TypeTest test = pattern.nodes().getOrDefault(node, TypeTest.any());
        boolean first = written.add(node);
        if (bound.add(node)) {
            return Cypher.node(translation.labels(test)).named(node.name());
        }
        if (first && !test.equals(TypeTest.any())) {
            requireLabels(node, test);
        }
        return Cypher.anyNode(node.name());
    }

    /** Cypher-DSL does not render the labels of a node pattern whose variable it has seen before. */
    private void requireLabels(Variable node, TypeTest test) {
        require(Set.of(node), List.of(), Cypher.hasLabelsOrType(Translation.name(node), translation.labels(test)));
    }

    private void follow(GraphPattern.Reach path) {
        GraphPattern.Step step = path.step();
        boolean forward = bound.contains(step.source());
        RowPlan.Direction along = forward ? RowPlan.Direction.FORWARD : RowPlan.Direction.BACKWARD;
        Walk walk = new Walk(
                path,
                forward ? step.source() : step.target(),
                forward ? step.target() : step.source(),
                step.directed() ? along : RowPlan.Direction.BOTH);
        walks.add(walk);
        if (bound.contains(walk.to())) {
            return;
        }
        flush();
        clauses.add(Clauses.callClause(Cypher.with(Translation.name(walk.from()))
                .match(translation.walk(walk.from(), walk.to(), path, walk.direction()))
                .returningDistinct(Translation.name(walk.to()))
                .build()));
        bound.add(walk.to());
        written.add(walk.to());
        requireLabels(walk.to(), pattern.nodes().getOrDefault(walk.to(), TypeTest.any()));
        pending.add(Cypher.anyNode(walk.to().name()));
    }

    /** Writes the pending patterns, with all filters whose variables are bound by now. */
    private void flush() {
        if (pending.isEmpty()) {
            return;
        }
        List<Filter> ready = filters.stream()
                .filter(filter -> bound.containsAll(filter.needs()))
                .toList();
        filters.removeIf(filter -> bound.containsAll(filter.needs()));
        ready.forEach(filter -> pending.addAll(filter.values()));
        Optional<Where> where = ready.stream()
                .map(filter -> filter.test().asCondition())
                .reduce((a, b) -> a.and(b))
                .map(Where::from);
        for (int i = 0; i < pending.size(); i++) {
            clauses.add(Clauses.match(
                    false, List.of(pending.get(i)), i == pending.size() - 1 ? where.orElse(null) : null, List.of()));
        }
        pending.clear();
    }
}
