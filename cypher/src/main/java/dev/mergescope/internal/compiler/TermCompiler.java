package dev.mergescope.internal.compiler;

import dev.mergescope.internal.pattern.Term;
import dev.mergescope.internal.schema.Vocabulary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.neo4j.cypherdsl.core.Cypher;
import org.neo4j.cypherdsl.core.Expression;
import org.neo4j.cypherdsl.core.PatternElement;
import org.neo4j.cypherdsl.core.SymbolicName;

/** A term in Cypher, with a value node of its own for each attribute that is not taken to be absent. */
final class TermCompiler {
    private final Translation translation;
    private final Term term;
    private final Map<Term.Attribute, SymbolicName> values = new LinkedHashMap<>();

    TermCompiler(Translation translation, Term term, Set<Term.Attribute> absent) {
        this.translation = translation;
        this.term = term;
        for (Term.Attribute attribute : term.attributes()) {
            if (!absent.contains(attribute)) {
                values.put(attribute, translation.freshName("value"));
            }
        }
    }

    /** Whether a value of the wrong type makes Neo4j fail. Such a term must not meet values outside the match. */
    static boolean canFail(Term term) {
        return term instanceof Term.Attribute
                || term.parts()
                        .anyMatch(part -> part instanceof Term.Call
                                || (part instanceof Term.Operation operation && canFail(operation)));
    }

    private static boolean canFail(Term.Operation operation) {
        return switch (operation.operator()) {
            case MATCHES -> !(operation.operands().get(1) instanceof Term.Constant);
            case IN -> !(operation.operands().get(1) instanceof Term.ListOf);
            default -> operation.operator().isArithmetic();
        };
    }

    List<PatternElement> valuePatterns() {
        return values.entrySet().stream()
                .map(value -> Translation.value(value.getKey(), value.getValue()))
                .toList();
    }

    /** What must be present for the values to count: they and their owners. */
    List<SymbolicName> required() {
        return Stream.concat(
                        values.keySet().stream().map(attribute -> Translation.name(attribute.owner())),
                        values.values().stream())
                .distinct()
                .toList();
    }

    Expression expression() {
        return expression(term);
    }

    private Expression expression(Term part) {
        if (part instanceof Term.Attribute attribute) {
            SymbolicName value = values.get(attribute);
            return value == null ? Cypher.literalNull() : value.property("value");
        } else if (part instanceof Term.Constant constant) {
            return translation.constant(constant.value());
        } else if (part instanceof Term.ListOf list) {
            return Cypher.listOf(expressions(list.items()));
        } else if (part instanceof Term.Call call) {
            return Cypher.call(call.function())
                    .withArgs(expressions(call.arguments()))
                    .asFunction();
        } else if (part instanceof Term.Same same) {
            return Translation.name(same.left()).eq(Translation.name(same.right()));
        } else if (part instanceof Term.TypeOf type) {
            return Translation.name(type.edge()).property("typeName");
        } else if (part instanceof Term.HasType test) {
            return hasType(test);
        }
        Term.Operation operation = (Term.Operation) part;
        Expression[] operands = expressions(operation.operands());
        return apply(operation.operator(), operands[0], operands[1]);
    }

    private Expression[] expressions(List<Term> terms) {
        return terms.stream().map(this::expression).toArray(Expression[]::new);
    }

    private Expression hasType(Term.HasType test) {
        Vocabulary vocabulary = translation.vocabulary();
        List<String> types = test.element().isEdge()
                ? vocabulary.edgeTypesPassing(test.test())
                : vocabulary.nodeTypesPassing(test.test());
        return Translation.name(test.element())
                .property("typeName")
                .in(Cypher.listOf(types.stream().map(translation::constant).toList()));
    }

    private static Expression apply(Term.Operator operator, Expression left, Expression right) {
        return switch (operator) {
            case EQUAL -> left.eq(right);
            case UNEQUAL -> left.ne(right);
            case LESS -> left.lt(right);
            case AT_MOST -> left.lte(right);
            case GREATER -> left.gt(right);
            case AT_LEAST -> left.gte(right);
            case IN -> left.in(right);
            case STARTS_WITH -> left.startsWith(right);
            case ENDS_WITH -> left.endsWith(right);
            case CONTAINS -> left.contains(right);
            case MATCHES -> left.matches(right);
            case PLUS -> left.add(right);
            case MINUS -> left.subtract(right);
            case TIMES -> left.multiply(right);
            case DIVIDED -> left.divide(right);
            case REMAINDER -> left.remainder(right);
            case POWER -> left.pow(right);
        };
    }
}
