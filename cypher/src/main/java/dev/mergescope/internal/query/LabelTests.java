package dev.mergescope.internal.query;

import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser;

/** Evaluates a label expression on a type together with its supertypes. */
final class LabelTests {
    private LabelTests() {}

    /** The names that it has are added to {@code mentioned}. */
    static Predicate<Set<String>> of(ParserRuleContext expression, Set<String> mentioned) {
        if (expression instanceof Cypher5Parser.DynamicAnyAllExpressionContext) {
            throw QuerySyntax.refusal(expression, "a computed label is not supported; write WHERE $name IN labels(n)");
        }
        if (expression instanceof Cypher5Parser.SymbolicNameStringContext
                || expression instanceof Cypher5Parser.SymbolicLabelNameStringContext) {
            String name = QuerySyntax.name(expression);
            mentioned.add(name);
            return labels -> labels.contains(name);
        }
        Stream<Predicate<Set<String>>> operands =
                expression.getRuleContexts(ParserRuleContext.class).stream().map(operand -> of(operand, mentioned));
        boolean isNegated = expression.getTokens(Cypher5Parser.EXCLAMATION_MARK).size() % 2 == 1;
        // Only % has no operand, and everything has a type.
        Predicate<Set<String>> joined = operands.reduce(
                        expression.getTokens(Cypher5Parser.BAR).isEmpty() ? Predicate::and : Predicate::or)
                .orElse(labels -> true);
        return isNegated ? joined.negate() : joined;
    }
}
