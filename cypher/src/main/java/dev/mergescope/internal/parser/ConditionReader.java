package dev.mergescope.internal.parser;

import dev.mergescope.internal.pattern.Condition;
import dev.mergescope.internal.pattern.GraphPattern;
import dev.mergescope.internal.pattern.Term;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.neo4j.cypherdsl.core.CountExpression;
import org.neo4j.cypherdsl.core.FunctionInvocation;
import org.neo4j.cypherdsl.core.Operator;
import org.neo4j.cypherdsl.core.PatternElement;
import org.neo4j.cypherdsl.core.SymbolicName;

/** Reads the part of a WHERE that Java evaluates: connectives, subqueries and null tests. */
final class ConditionReader {
    private final PatternReader queries;
    private final Names names;
    private final TermReader terms;

    ConditionReader(PatternReader queries, Names names) {
        this.queries = queries;
        this.names = names;
        this.terms = new TermReader(names, queries.mentions());
    }

    Condition condition(Syntax wrapped) {
        Syntax syntax = TermReader.unwrapped(wrapped);
        if (syntax.node() instanceof PatternElement) {
            return exists(List.of(syntax));
        }
        if (syntax.node() instanceof FunctionInvocation call
                && call.getFunctionName().equalsIgnoreCase("exists")) {
            return existsFunction(syntax);
        }
        return switch (syntax.kind()) {
            case "CompoundCondition" -> compound(syntax.children());
            case "ExistentialSubquery" -> exists(syntax.children());
            case "RelationshipPatternCondition" ->
                syntax.child(0).node() == Operator.NOT
                        ? new Condition.Not(condition(syntax.child(1)))
                        : condition(syntax.child(0));
            case "Comparison" -> comparison(syntax);
            default -> new Condition.Comparison(terms.term(syntax));
        };
    }

    private Condition existsFunction(Syntax call) {
        List<Syntax> arguments = TermReader.arguments(call);
        if (arguments.size() != 1 || !(TermReader.unwrapped(arguments.get(0)).node() instanceof PatternElement)) {
            throw call.unsupported("test an attribute with IS NOT NULL");
        }
        return condition(arguments.get(0));
    }

    private Condition exists(List<Syntax> body) {
        List<Condition> alternatives = queries.subquery(body, names).stream()
                .<Condition>map(pattern -> new Condition.Count(pattern, 1, Condition.Count.UNBOUNDED))
                .toList();
        return alternatives.size() == 1 ? alternatives.get(0) : new Condition.Or(alternatives);
    }

    /** The parts alternate with their connective, which is the same throughout. */
    private Condition compound(List<Syntax> parts) {
        List<Condition> operands = IntStream.range(0, parts.size())
                .filter(i -> i % 2 == 0)
                .mapToObj(i -> condition(parts.get(i)))
                .toList();
        if (parts.size() == 1 || parts.get(1).node() == Operator.AND) {
            return new Condition.And(operands);
        }
        return parts.get(1).node() == Operator.OR
                ? new Condition.Or(operands)
                : operands.stream().reduce(Condition.Xor::new).orElseThrow();
    }

    private Condition comparison(Syntax syntax) {
        if (syntax.child(0).node() == Operator.NOT) {
            return new Condition.Not(condition(syntax.child(1)));
        }
        Operator operator = syntax.child(1).as(Operator.class).orElseThrow(Refusal::byKeyword);
        Syntax left = TermReader.unwrapped(syntax.child(0));
        if (operator == Operator.IS_NULL || operator == Operator.IS_NOT_NULL) {
            Condition hasValue = new Condition.HasValue(terms.term(left));
            return operator == Operator.IS_NULL ? new Condition.Not(hasValue) : hasValue;
        }
        Syntax right = TermReader.unwrapped(syntax.child(2));
        if (left.node() instanceof CountExpression) {
            return count(left, operator.getRepresentation(), right);
        }
        if (right.node() instanceof CountExpression) {
            return count(right, mirrored(operator.getRepresentation()), left);
        }
        if (left.node() instanceof SymbolicName a
                && right.node() instanceof SymbolicName b
                && (operator == Operator.EQUALITY || operator == Operator.INEQUALITY)) {
            Condition same = new Condition.Comparison(new Term.Same(names.get(a.getValue()), names.get(b.getValue())));
            return operator == Operator.EQUALITY ? same : new Condition.Not(same);
        }
        return new Condition.Comparison(terms.term(syntax));
    }

    private static String mirrored(String symbol) {
        return Map.of("<", ">", "<=", ">=", ">", "<", ">=", "<=").getOrDefault(symbol, symbol);
    }

    private Condition count(Syntax count, String symbol, Syntax bound) {
        if (!(terms.term(bound) instanceof Term.Constant constant && constant.value() instanceof Number number)
                || !(Math.abs(number.doubleValue()) <= Integer.MAX_VALUE)) {
            throw Refusal.near("COUNT { } must be compared with a number, as in COUNT { ... } > 1", "COUNT", "{");
        }
        GraphPattern pattern = countable(count);
        long floor = (long) Math.floor(number.doubleValue());
        long ceiling = (long) Math.ceil(number.doubleValue());
        return switch (symbol) {
            case ">=" -> new Condition.Count(pattern, ceiling, Condition.Count.UNBOUNDED);
            case ">" -> new Condition.Count(pattern, floor + 1, Condition.Count.UNBOUNDED);
            case "<=" -> new Condition.Count(pattern, 0, floor);
            case "<" -> new Condition.Count(pattern, 0, ceiling - 1);
            case "=" -> new Condition.Count(pattern, ceiling, floor);
            case "<>" -> new Condition.Not(new Condition.Count(pattern, ceiling, floor));
            default -> throw Refusal.near("compare COUNT { } with =, <>, <, <=, > or >=", "COUNT", "{");
        };
    }

    private GraphPattern countable(Syntax count) {
        List<GraphPattern> alternatives = queries.subquery(count.children(), names);
        boolean distinct = count.child(0).children().stream()
                .anyMatch(clause ->
                        clause.kind().equals("Return") && clause.children().size() > 1);
        if (alternatives.size() > 1 || distinct) {
            throw Refusal.near(
                    "COUNT { } counts the matches of one pattern, without UNION or DISTINCT; to count nodes,"
                            + " match only them and put the rest into EXISTS { }",
                    "COUNT",
                    "{");
        }
        if (!alternatives.get(0).paths().isEmpty()) {
            throw Refusal.near(
                    "COUNT { } would count paths here, which cannot be done for all versions at once;"
                            + " move the path into EXISTS { } within the COUNT",
                    "COUNT",
                    "{");
        }
        return alternatives.get(0);
    }
}
