package dev.mergescope.internal.compiler;

import dev.mergescope.internal.pattern.Condition;
import dev.mergescope.internal.pattern.GraphPattern;
import dev.mergescope.internal.pattern.Term;
import dev.mergescope.internal.pattern.TypeTest;
import dev.mergescope.internal.pattern.Variable;
import dev.mergescope.internal.schema.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.neo4j.cypherdsl.core.Clause;
import org.neo4j.cypherdsl.core.Clauses;
import org.neo4j.cypherdsl.core.Cypher;
import org.neo4j.cypherdsl.core.Expression;
import org.neo4j.cypherdsl.core.Return;
import org.neo4j.cypherdsl.core.Statement;
import org.neo4j.cypherdsl.core.SymbolicName;
import org.neo4j.cypherdsl.core.Where;

/** Compiles one pattern, once, to a query whose rows are its matches in the union of all versions. */
final class PatternCompiler {
    private final Translation translation;
    private final GraphPattern pattern;
    private final boolean outermost;
    private final MatchClauses matches;
    private final ConditionCompiler conditions;
    private final List<Variable> elements = new ArrayList<>();

    /** The outer variables are those that enclosing patterns have bound. */
    PatternCompiler(Translation translation, GraphPattern pattern, Set<Variable> outer) {
        this.translation = translation;
        this.pattern = pattern;
        this.outermost = outer.isEmpty();
        elements.addAll(pattern.nodes().keySet());
        pattern.edges().forEach(edge -> elements.add(edge.variable()));
        Set<Variable> visible = new HashSet<>(outer);
        visible.addAll(elements);
        this.matches = new MatchClauses(translation, pattern, outer);
        this.conditions = new ConditionCompiler(translation, visible);
    }

    int placeOf(Variable variable) {
        return elements.indexOf(variable);
    }

    /** With a column for each item of a row, and pairwise distinct nodes. */
    Subquery topLevel() {
        List<Variable> nodes = List.copyOf(pattern.nodes().keySet());
        for (int i = 0; i < nodes.size(); i++) {
            for (int j = i + 1; j < nodes.size(); j++) {
                if (!Collections.disjoint(typesOf(nodes.get(i)), typesOf(nodes.get(j)))) {
                    matches.requireDistinct(nodes.get(i), nodes.get(j));
                }
            }
        }
        conjuncts(pattern.condition()).forEach(this::dropAlwaysRefuted);
        return compile(row -> row);
    }

    /**
     * Nearly every match of a rule such as "each method has an owner" is refuted by edges that come and go with the match
     * itself. It holds in no version and in no merge, so Neo4j can drop it unreported.
     */
    private void dropAlwaysRefuted(Condition condition) {
        if (condition instanceof Condition.Not not
                && not.negated() instanceof Condition.Count count
                && count.min() == 1
                && count.max() == Condition.Count.UNBOUNDED
                && count.pattern().paths().isEmpty()
                && conjuncts(count.pattern().condition()).findAny().isEmpty()) {
            Set<Variable> outer = Set.copyOf(elements);
            new PatternCompiler(translation, count.pattern(), outer)
                    .livingAsLongAs(outer)
                    .ifPresent(refuted -> matches.require(outer, List.of(), refuted.not()));
        }
    }

    /** That the pattern has a match whose edges all share the life of an outer node. Their ends need no check. */
    private Optional<org.neo4j.cypherdsl.core.Condition> livingAsLongAs(Set<Variable> outer) {
        Optional<Variable> anchor = elements.stream().filter(outer::contains).findFirst();
        boolean allAreEnds = pattern.nodes().keySet().stream()
                .allMatch(node -> pattern.edges().stream()
                        .anyMatch(edge -> edge.step().source().equals(node)
                                || edge.step().target().equals(node)));
        if (anchor.isEmpty() || !allAreEnds) {
            return Optional.empty();
        }
        keepEdgesApart();
        for (GraphPattern.Link edge : pattern.edges()) {
            matches.require(Set.of(edge.variable()), List.of(), translation.sameLife(edge.variable(), anchor.get()));
        }
        return Optional.of(Cypher.exists(Statement.of(matches.build())));
    }

    /** With each row as one list, as COLLECT needs it. */
    Subquery nested() {
        return compile(row -> List.of(Cypher.listOf(row)));
    }

    private List<String> typesOf(Variable node) {
        return translation.vocabulary().nodeTypesPassing(pattern.nodes().getOrDefault(node, TypeTest.any()));
    }

    private Subquery compile(UnaryOperator<List<Expression>> columns) {
        keepEdgesApart();
        Set<SymbolicName> required = new LinkedHashSet<>();
        elements.forEach(element -> required.add(Translation.name(element)));
        List<Formula> formulas = new ArrayList<>();
        conjuncts(pattern.condition()).forEach(condition -> {
            if (!joinsMatch(condition, required)) {
                formulas.add(conditions.is(condition, true));
            }
        });
        Formula formula = Formula.all(formulas);

        List<Clause> clauses = new ArrayList<>();
        // Neo4j would run a subquery again for each row, even one that does not depend on the row.
        List<Expression> constants = conditions.extensions().stream()
                .filter(extension -> outermost && extension.constant())
                .<Expression>map(extension -> extension.rows().as(extension.name()))
                .toList();
        if (!constants.isEmpty()) {
            clauses.add(Clauses.with(returning(constants), null));
        }
        clauses.addAll(matches.build());
        List<Expression> row = new ArrayList<>();
        required.forEach(name -> row.add(name.property(Schema.KEY)));
        if (!conditions.extensions().isEmpty()) {
            List<Expression> kept = new ArrayList<>(List.of(Cypher.asterisk()));
            for (ConditionCompiler.Extension extension : conditions.extensions()) {
                if (!(outermost && extension.constant())) {
                    kept.add(extension.rows().as(extension.name()));
                }
                row.add(extension.name());
            }
            clauses.add(Clauses.with(
                    returning(kept),
                    conditions.necessary(formula).map(Where::from).orElse(null)));
        }
        clauses.add(returning(columns.apply(row)));
        List<RowPlan> extensions = conditions.extensions().stream()
                .map(ConditionCompiler.Extension::plan)
                .toList();
        return new Subquery(
                Statement.of(clauses),
                new RowPlan(elements.size(), required.size(), pathChecks(), extensions, formula));
    }

    private void keepEdgesApart() {
        List<GraphPattern.Link> edges = pattern.edges();
        for (int i = 0; i < edges.size(); i++) {
            for (GraphPattern.Link other : edges.subList(i + 1, edges.size())) {
                List<String> types = edges.get(i).step().types();
                List<String> otherTypes = other.step().types();
                boolean alike = types.isEmpty() || otherTypes.isEmpty() || !Collections.disjoint(types, otherTypes);
                if (alike && edges.get(i).clause() == other.clause()) {
                    matches.requireDistinct(edges.get(i).variable(), other.variable());
                }
            }
        }
    }

    private static Stream<Condition> conjuncts(Condition condition) {
        return condition instanceof Condition.And and
                ? and.parts().stream().flatMap(PatternCompiler::conjuncts)
                : Stream.of(condition);
    }

    /** Makes a required comparison part of the MATCH where that is safe, so that Neo4j can filter and join by it. */
    private boolean joinsMatch(Condition condition, Set<SymbolicName> required) {
        if (condition instanceof Condition.Not not
                && not.negated() instanceof Condition.Comparison negated
                && negated.term() instanceof Term.Same same) {
            matches.requireDistinct(same.left(), same.right());
            return true;
        }
        if (condition instanceof Condition.Comparison comparison
                && !TermCompiler.canFail(comparison.term())
                && comparison.term().optionalAttributes().isEmpty()) {
            TermCompiler term = new TermCompiler(translation, comparison.term(), Set.of());
            matches.require(comparison.term().variables(), term.valuePatterns(), term.expression());
            required.addAll(term.required());
            return true;
        }
        return false;
    }

    private List<RowPlan.PathCheck> pathChecks() {
        return matches.walks().stream()
                .map(walk -> new RowPlan.PathCheck(
                        placeOf(walk.from()),
                        placeOf(walk.to()),
                        walk.path().min(),
                        walk.path().max(),
                        walk.direction(),
                        Translation.stepsOf(walk.path().step())))
                .toList();
    }

    private static Return returning(List<Expression> items) {
        return Clauses.returning(false, items, List.of(), null, null);
    }
}
