package dev.mergescope.internal.pipeline;

import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.internal.kind.Closure;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.pattern.Condition;
import dev.mergescope.internal.pattern.GraphPattern;
import dev.mergescope.internal.pattern.GraphPattern.Link;
import dev.mergescope.internal.pattern.GraphPattern.Step;
import dev.mergescope.internal.pattern.Variable;
import dev.mergescope.internal.store.NearestName;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A connected pattern without paths. Whether it has a match at some nodes depends only on what its steps reach from
 * them. Labels and conditions are left to the rule.
 *
 * @param own the steps of the top-level MATCH
 * @param ofSubqueries those of its subqueries, at any depth
 */
record LocalPattern(List<Link> own, List<Link> ofSubqueries) {

    /** A node in the place of a variable, after some steps of the top-level MATCH. */
    private record Position(String node, Variable variable, Set<Link> passed) {}

    /** Nothing if one of the rules can match at any distance from a change. */
    static Optional<List<LocalPattern>> of(List<Rule> rules) {
        List<LocalPattern> patterns = new ArrayList<>();
        for (GraphPattern top : rules.stream()
                .flatMap(rule -> rule.internalDefinition().branches().stream())
                .map(branch -> branch.pattern())
                .toList()) {
            LocalPattern pattern = new LocalPattern(top.edges(), new ArrayList<>());
            if (!pattern.connects(top, top.nodes().keySet().stream().limit(1).collect(Collectors.toSet()))) {
                return Optional.empty();
            }
            patterns.add(pattern);
        }
        return Optional.of(patterns);
    }

    /** Whether its steps lead from the bound nodes to all others, in its subqueries too, whose steps it notes. */
    private boolean connects(GraphPattern pattern, Set<Variable> bound) {
        Set<Variable> reached = Closure.of(
                bound,
                node -> pattern.edges().stream()
                        .map(link -> List.of(link.step().source(), link.step().target()))
                        .filter(ends -> ends.contains(node))
                        .flatMap(List::stream));
        List<GraphPattern> subqueries = subqueriesOf(pattern.condition()).toList();
        subqueries.forEach(subquery -> ofSubqueries.addAll(subquery.edges()));
        return pattern.paths().isEmpty()
                && reached.containsAll(pattern.nodes().keySet())
                && subqueries.stream().allMatch(subquery -> connects(subquery, reached));
    }

    private static Stream<GraphPattern> subqueriesOf(Condition condition) {
        List<Condition> parts = List.of();
        if (condition instanceof Condition.Count count) {
            return Stream.of(count.pattern());
        } else if (condition instanceof Condition.And and) {
            parts = and.parts();
        } else if (condition instanceof Condition.Or or) {
            parts = or.parts();
        } else if (condition instanceof Condition.Xor xor) {
            parts = List.of(xor.left(), xor.right());
        } else if (condition instanceof Condition.Not not) {
            parts = List.of(not.negated());
        }
        return parts.stream().flatMap(LocalPattern::subqueriesOf);
    }

    /** Not if it needs an edge that the kind never has. A near miss counts, so that it gets its hint. */
    boolean mayMatch(FileKind kind) {
        return kind.descriptor().edgeTypes().stream()
                .allMatch(known -> own.stream()
                        .map(link -> link.step().types())
                        .allMatch(types -> types.isEmpty()
                                || types.stream()
                                        .anyMatch(type -> known.contains(type)
                                                || known.stream().anyMatch(other -> NearestName.isSlip(type, other)))));
    }

    /** The ids of all that the patterns need, to tell how the changed elements bear on their matches. */
    static Set<String> neededBy(List<LocalPattern> patterns, Set<String> changed, Stream<Element> elements) {
        Set<String> changedNodes = new HashSet<>(changed);
        Set<Edge> changedEdges = new HashSet<>();
        Map<String, Set<Edge>> edgesAt = new HashMap<>();
        elements.filter(Edge.class::isInstance).map(Edge.class::cast).forEach(edge -> {
            Stream.of(edge.source(), edge.target())
                    .forEach(end ->
                            edgesAt.computeIfAbsent(end, key -> new HashSet<>()).add(edge));
            if (changedNodes.remove(edge.id())) {
                changedEdges.add(edge);
            }
        });
        Set<String> needed = new HashSet<>(changedNodes);
        patterns.forEach(
                pattern -> pattern.around(changedNodes, changedEdges, edgesAt).forEach(edge -> needed.add(edge.id())));
        return needed;
    }

    /** The edges that decide the matches which the changed elements can bear on. {@code edgesAt} is by node. */
    private Set<Edge> around(Set<String> changedNodes, Set<Edge> changedEdges, Map<String, Set<Edge>> edgesAt) {
        List<Link> links = Stream.concat(own.stream(), ofSubqueries.stream()).toList();
        Set<Edge> found = new HashSet<>();
        Set<Position> open = new HashSet<>();
        for (Link link : links) {
            Step step = link.step();
            for (Variable end : List.of(step.source(), step.target())) {
                changedNodes.forEach(node -> open.add(new Position(node, end, Set.of())));
                changedEdges.forEach(edge -> Stream.of(edge.source(), edge.target())
                        .forEach(node -> follow(new Position(node, end, Set.of()), link, edge, found, open)));
            }
        }
        // The longest way leads out of a subquery, through the MATCH, and into a subquery again.
        Set<Position> seen = new HashSet<>();
        for (int round = 0; round < own.size() + 2 * ofSubqueries.size(); round++) {
            List<Position> next = open.stream().filter(seen::add).toList();
            open.clear();
            for (Position at : next) {
                links.stream()
                        .filter(link -> !at.passed().contains(link))
                        .forEach(link -> edgesAt.getOrDefault(at.node(), Set.of())
                                .forEach(edge -> follow(at, link, edge, found, open)));
            }
        }
        return found;
    }

    /** A subquery counts all edges of its steps, so only those of the MATCH are passed for good. */
    private void follow(Position at, Link link, Edge edge, Set<Edge> found, Set<Position> open) {
        Step step = link.step();
        if (!step.types().isEmpty() && !step.types().contains(edge.type())) {
            return;
        }
        boolean leaves = edge.source().equals(at.node());
        boolean enters = edge.target().equals(at.node());
        for (boolean forward : List.of(true, false)) {
            if (at.variable().equals(forward ? step.source() : step.target())
                    && (!step.directed() || (forward ? leaves : enters))) {
                Set<Link> passed = new HashSet<>(at.passed());
                passed.add(link);
                passed.retainAll(own);
                found.add(edge);
                open.add(new Position(
                        leaves ? edge.target() : edge.source(), forward ? step.target() : step.source(), passed));
            }
        }
    }
}
