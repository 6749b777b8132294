package dev.mergescope.internal.compiler;

import dev.mergescope.internal.pattern.Condition;
import dev.mergescope.internal.pattern.Term;
import dev.mergescope.internal.pattern.Variable;
import dev.mergescope.internal.schema.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.neo4j.cypherdsl.core.Cypher;
import org.neo4j.cypherdsl.core.Expression;
import org.neo4j.cypherdsl.core.PatternElement;
import org.neo4j.cypherdsl.core.StatementBuilder.OngoingReadingWithoutWhere;
import org.neo4j.cypherdsl.core.SymbolicName;

/**
 * Turns Cypher's three-valued conditions into formulas over extensions, which are subqueries that list the elements on
 * whose presence a condition depends. Null is handled by asking separately where a condition is true and where false.
 */
final class ConditionCompiler {
    private final Translation translation;
    private final Set<Variable> bound;
    private final List<Extension> extensions = new ArrayList<>();
    private final Map<Object, Integer> indexes = new HashMap<>();

    /**
     * A column whose value is a list of rows.
     *
     * @param constant whether it mentions nothing of the match, and so is the same in every row
     */
    record Extension(SymbolicName name, Expression rows, RowPlan plan, boolean constant) {}

    private enum Outcome {
        TRUE,
        FALSE,
        NOT_NULL
    }

    private record ValueSearch(Term term, Outcome outcome, Set<Term.Attribute> absent) {}

    ConditionCompiler(Translation translation, Set<Variable> bound) {
        this.translation = translation;
        this.bound = bound;
    }

    List<Extension> extensions() {
        return extensions;
    }

    /** Where the condition has the given value. */
    Formula is(Condition condition, boolean value) {
        if (condition instanceof Condition.Not not) {
            return is(not.negated(), !value);
        } else if (condition instanceof Condition.And and) {
            return value ? Formula.all(each(and.parts(), true)) : Formula.any(each(and.parts(), false));
        } else if (condition instanceof Condition.Or or) {
            return value ? Formula.any(each(or.parts(), true)) : Formula.all(each(or.parts(), false));
        } else if (condition instanceof Condition.Xor xor) {
            return Formula.any(List.of(
                    Formula.all(List.of(is(xor.left(), true), is(xor.right(), !value))),
                    Formula.all(List.of(is(xor.left(), false), is(xor.right(), value)))));
        } else if (condition instanceof Condition.Comparison comparison) {
            return comparison(comparison.term(), value);
        }
        Formula holds = condition instanceof Condition.HasValue hasValue
                ? some(hasValue.term(), Outcome.NOT_NULL)
                : count((Condition.Count) condition);
        return value ? holds : Formula.not(holds);
    }

    private List<Formula> each(List<Condition> parts, boolean value) {
        return parts.stream().map(part -> is(part, value)).toList();
    }

    /** A merge can hold two values, and a comparison holds if one satisfies it. So it is false only if none does. */
    private Formula comparison(Term term, boolean value) {
        if (value) {
            return some(term, Outcome.TRUE);
        }
        return term.attributes().isEmpty()
                ? some(term, Outcome.FALSE)
                : Formula.all(List.of(some(term, Outcome.FALSE), Formula.not(some(term, Outcome.TRUE))));
    }

    private Formula count(Condition.Count count) {
        if (!translation.satisfiability().canMatch(count.pattern())) {
            return count.min() <= 0 && count.max() >= 0 ? Formula.TRUE : Formula.FALSE;
        }
        int extension = extension(count.pattern(), () -> {
            Subquery subquery = new PatternCompiler(translation, count.pattern(), bound).nested();
            return new Extension(
                    translation.freshName("matches"),
                    Cypher.collect(subquery.statement()),
                    subquery.plan(),
                    count.variables().noneMatch(bound::contains));
        });
        Formula enough = atLeast(extension, count.min());
        return count.max() == Condition.Count.UNBOUNDED
                ? enough
                : Formula.all(List.of(enough, Formula.not(atLeast(extension, count.max() + 1))));
    }

    private static Formula atLeast(int extension, long count) {
        return count <= 0 ? Formula.TRUE : new Formula.AtLeast(extension, count);
    }

    /** Where some values give the term this outcome. Each attribute that it can do without is a case of its own. */
    private Formula some(Term term, Outcome outcome) {
        List<Term.Attribute> optional = term.optionalAttributes();
        List<Formula> cases = new ArrayList<>();
        for (int choice = 0; choice < 1 << optional.size(); choice++) {
            Set<Term.Attribute> absent = new HashSet<>();
            List<Formula> parts = new ArrayList<>();
            for (int i = 0; i < optional.size(); i++) {
                if ((choice >> i & 1) == 1) {
                    absent.add(optional.get(i));
                    parts.add(Formula.not(some(optional.get(i), Outcome.NOT_NULL)));
                }
            }
            if (translation.satisfiability().canHaveValue(term, absent)) {
                ValueSearch search = new ValueSearch(term, outcome, absent);
                parts.add(new Formula.AtLeast(extension(search, () -> values(search)), 1));
                cases.add(Formula.all(parts));
            }
        }
        return Formula.any(cases);
    }

    private Extension values(ValueSearch search) {
        TermCompiler term = new TermCompiler(translation, search.term(), search.absent());
        org.neo4j.cypherdsl.core.Condition test = switch (search.outcome()) {
            case TRUE -> term.expression().asCondition();
            case FALSE -> term.expression().asCondition().not();
            case NOT_NULL -> term.expression().isNotNull();
        };
        List<Expression> keys = term.required().stream()
                .<Expression>map(name -> name.property(Schema.KEY))
                .toList();
        Expression rows = keys.isEmpty()
                ? Cypher.caseExpression()
                        .when(test)
                        .then(Cypher.listOf(Cypher.listOf()))
                        .elseDefault(Cypher.listOf())
                : Cypher.collect(matchEach(term.valuePatterns())
                        .where(test)
                        .returning(Cypher.listOf(keys))
                        .build());
        RowPlan plan = new RowPlan(keys.size(), keys.size(), List.of(), List.of(), Formula.TRUE);
        return new Extension(translation.freshName("values"), rows, plan, false);
    }

    /** In one MATCH, two variables that are bound to the same node could not share its value. */
    private static OngoingReadingWithoutWhere matchEach(List<PatternElement> patterns) {
        OngoingReadingWithoutWhere reading = Cypher.match(patterns.get(0));
        for (PatternElement pattern : patterns.subList(1, patterns.size())) {
            reading = reading.match(pattern);
        }
        return reading;
    }

    private int extension(Object identity, Supplier<Extension> compile) {
        Integer known = indexes.get(identity);
        if (known == null) {
            extensions.add(compile.get());
            known = extensions.size() - 1;
            indexes.put(identity, known);
        }
        return known;
    }

    /** What Neo4j can already ask of a row: an extension with too few rows in the union has too few everywhere. */
    Optional<org.neo4j.cypherdsl.core.Condition> necessary(Formula formula) {
        if (formula instanceof Formula.AtLeast atLeast) {
            return Optional.of(
                    Cypher.size(extensions.get(atLeast.extension()).name()).gte(Cypher.literalOf(atLeast.count())));
        } else if (formula instanceof Formula.All all) {
            return all.parts().stream()
                    .flatMap(part -> necessary(part).stream())
                    .reduce((a, b) -> a.and(b));
        } else if (formula instanceof Formula.Any any) {
            var parts = any.parts().stream()
                    .flatMap(part -> necessary(part).stream())
                    .toList();
            return parts.size() == any.parts().size() ? parts.stream().reduce((a, b) -> a.or(b)) : Optional.empty();
        }
        return Optional.empty();
    }
}
