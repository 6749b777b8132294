package dev.mergescope.internal.parser;

import dev.mergescope.internal.pattern.Condition;
import dev.mergescope.internal.pattern.GraphPattern;
import dev.mergescope.internal.pattern.Term;
import dev.mergescope.internal.pattern.TypeTest;
import dev.mergescope.internal.pattern.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypherdsl.core.KeyValueMapEntry;
import org.neo4j.cypherdsl.core.Labels;
import org.neo4j.cypherdsl.core.NamedPath;
import org.neo4j.cypherdsl.core.Node;
import org.neo4j.cypherdsl.core.NodeLabel;
import org.neo4j.cypherdsl.core.Properties;
import org.neo4j.cypherdsl.core.Relationship;
import org.neo4j.cypherdsl.core.RelationshipChain;
import org.neo4j.cypherdsl.core.SymbolicName;
import org.neo4j.cypherdsl.core.Where;
import org.neo4j.cypherdsl.core.internal.RelationshipLength;
import org.neo4j.cypherdsl.core.internal.RelationshipTypes;

/** Gathers the MATCH clauses of one query or subquery into one pattern. */
final class MatchReader {
    private static final int MAX_HOPS = 1000;

    private final PatternReader queries;
    private final Names names;
    private final TermReader terms;
    private final Map<Variable, TypeTest> nodes = new LinkedHashMap<>();
    private final List<GraphPattern.Link> edges = new ArrayList<>();
    private final List<GraphPattern.Reach> paths = new ArrayList<>();
    private final List<Condition> conditions = new ArrayList<>();
    /** Inline conditions may mention nodes further on in their clause, so they are read at its end. */
    private final List<Supplier<Condition>> deferred = new ArrayList<>();

    private int clause;

    MatchReader(PatternReader queries, Names names) {
        this.queries = queries;
        this.names = names;
        this.terms = new TermReader(names, queries.mentions());
    }

    void clause(List<Syntax> patterns, List<Syntax> where) {
        patterns.forEach(this::chain);
        where.forEach(this::defer);
        deferred.forEach(condition -> conditions.add(condition.get()));
        deferred.clear();
        clause++;
    }

    GraphPattern pattern() {
        return new GraphPattern(nodes, edges, paths, new Condition.And(conditions));
    }

    private void defer(Syntax condition) {
        deferred.add(() -> new ConditionReader(queries, names).condition(condition));
    }

    private void chain(Syntax pattern) {
        if (pattern.node() instanceof NamedPath) {
            throw pattern.unsupported("a path's inner elements are no part of the match, so leave the path unnamed");
        }
        List<Syntax> parts = partsOf(pattern);
        if (parts.size() % 2 == 0) {
            throw pattern.unsupported("write a repetition as (a)-[:type*]->(b)");
        }
        Variable left = node(parts.get(0));
        for (int i = 1; i < parts.size(); i += 2) {
            if (!(parts.get(i).node() instanceof Relationship.Details details)) {
                throw pattern.unsupported("write a repetition as (a)-[:type*]->(b)");
            }
            Variable right = node(parts.get(i + 1));
            boolean reversed = details.getDirection() == Relationship.Direction.RTL;
            boolean directed = details.getDirection() != Relationship.Direction.UNI;
            queries.mentions().edgeTypes().addAll(details.getTypes());
            relationship(
                    parts.get(i),
                    new GraphPattern.Step(
                            reversed ? right : left, reversed ? left : right, details.getTypes(), directed));
            left = right;
        }
    }

    /** Nodes and relationships in turn. */
    private static List<Syntax> partsOf(Syntax pattern) {
        return pattern.node() instanceof Relationship || pattern.node() instanceof RelationshipChain
                ? pattern.children().stream()
                        .flatMap(part -> partsOf(part).stream())
                        .toList()
                : List.of(pattern);
    }

    private Variable node(Syntax node) {
        if (!(node.node() instanceof Node)) {
            throw node.unsupported("write a repetition as (a)-[:type*]->(b)");
        }
        Variable variable = names.node(nameOf(node));
        TypeTest test = TypeTest.any();
        for (Syntax part : node.children()) {
            if (part.node() instanceof NodeLabel label) {
                queries.mentions().nodeTypes().add(label.getValue());
                test = test.and(new TypeTest.Named(label.getValue()));
            } else if (part.node() instanceof Labels labels) {
                test = test.and(terms.typeTest(labels, variable));
            } else if (part.node() instanceof Properties) {
                part.child(0).children().forEach(entry -> deferEquality(variable, entry));
            } else if (part.node() instanceof Where) {
                defer(part.child(0));
            } else if (!(part.node() instanceof SymbolicName)) {
                throw node.unsupported("write a node as (variable:Label {attribute: value})");
            }
        }
        nodes.merge(variable, test, TypeTest::and);
        return variable;
    }

    private void deferEquality(Variable owner, Syntax entry) {
        String attribute = entry.as(KeyValueMapEntry.class).orElseThrow().getKey();
        deferred.add(() -> new Condition.Comparison(new Term.Operation(
                Term.Operator.EQUAL, List.of(terms.attribute(owner, attribute), terms.term(entry.child(0))))));
    }

    private void relationship(Syntax details, GraphPattern.Step step) {
        Optional<RelationshipLength> length =
                details.first(RelationshipLength.class).flatMap(part -> part.as(RelationshipLength.class));
        for (Syntax part : details.children()) {
            if (part.node() instanceof Properties) {
                throw part.unsupported("edges have no attributes, so put the condition on a node");
            } else if (part.node() instanceof Where && length.isEmpty()) {
                defer(part.child(0));
            } else if (!(part.node() instanceof SymbolicName
                    || part.node() instanceof RelationshipTypes
                    || part.node() instanceof RelationshipLength)) {
                throw details.unsupported("write a relationship as -[variable:type]-> or -[:type*1..3]->");
            }
        }
        String name = nameOf(details);
        if (length.isEmpty()) {
            edges.add(new GraphPattern.Link(names.edge(name), step, clause));
        } else if (name != null) {
            throw Refusal.near("a path's edges are no part of the match; remove the variable " + name, "[", name);
        } else {
            paths.add(reach(step, length.get()));
        }
    }

    private static GraphPattern.Reach reach(GraphPattern.Step step, RelationshipLength length) {
        int min = Objects.requireNonNullElse(length.getMinimum(), 1);
        int max = Objects.requireNonNullElse(length.getMaximum(), GraphPattern.Reach.UNBOUNDED);
        if (min > MAX_HOPS || (max > MAX_HOPS && max != GraphPattern.Reach.UNBOUNDED)) {
            throw Refusal.near(
                    "a path's bounds may be at most " + MAX_HOPS + "; leave the upper one out for any length", "*");
        }
        if (!step.directed() && min > 0 && max > 1 && step.source().equals(step.target())) {
            throw Refusal.near(
                    "an undirected path back to its start always exists, there and back over one edge; give it a direction",
                    "*");
        }
        return new GraphPattern.Reach(step, min, max);
    }

    private static @Nullable String nameOf(Syntax element) {
        return element.first(SymbolicName.class)
                .flatMap(name -> name.as(SymbolicName.class))
                .map(SymbolicName::getValue)
                .orElse(null);
    }
}
