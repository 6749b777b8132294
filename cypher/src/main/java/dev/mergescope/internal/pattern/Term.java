package dev.mergescope.internal.pattern;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression that Neo4j can evaluate once each attribute in it has been given a value. */
public sealed interface Term {
    /** This term and all terms within it. */
    default Stream<Term> parts() {
        List<Term> children = List.of();
        if (this instanceof Operation operation) {
            children = operation.operands();
        } else if (this instanceof Call call) {
            children = call.arguments();
        } else if (this instanceof ListOf list) {
            children = list.items();
        }
        return Stream.concat(Stream.of(this), children.stream().flatMap(Term::parts));
    }

    default Set<Variable> variables() {
        Set<Variable> variables = new LinkedHashSet<>();
        parts().forEach(part -> {
            if (part instanceof Attribute attribute) {
                variables.add(attribute.owner());
            } else if (part instanceof Same same) {
                variables.addAll(List.of(same.left(), same.right()));
            } else if (part instanceof HasType test) {
                variables.add(test.element());
            } else if (part instanceof TypeOf type) {
                variables.add(type.edge());
            }
        });
        return variables;
    }

    default List<Attribute> attributes() {
        return parts().filter(Attribute.class::isInstance)
                .map(Attribute.class::cast)
                .distinct()
                .toList();
    }

    /** The attributes whose absence need not make the term null. */
    default List<Attribute> optionalAttributes() {
        return parts().filter(Term::survivesNull)
                .flatMap(part -> part.attributes().stream())
                .distinct()
                .toList();
    }

    private static boolean survivesNull(Term term) {
        if (term instanceof Operation operation && operation.operator() == Operator.IN) {
            // Nothing is in an empty list, not even null.
            return !(operation.operands().get(1) instanceof ListOf list)
                    || list.items().isEmpty();
        }
        return term instanceof ListOf
                || (term instanceof Call call && call.function().equals("coalesce"));
    }

    record Attribute(Variable owner, String name) implements Term {}

    record Constant(@Nullable Object value) implements Term {}

    record ListOf(List<Term> items) implements Term {}

    record Call(String function, List<Term> arguments) implements Term {}

    record Operation(Operator operator, List<Term> operands) implements Term {}

    /** Two variables match the same element. */
    record Same(Variable left, Variable right) implements Term {}

    record HasType(Variable element, TypeTest test) implements Term {}

    /** {@code type(r)}. */
    record TypeOf(Variable edge) implements Term {}

    enum Operator {
        EQUAL("=", false),
        UNEQUAL("<>", false),
        LESS("<", false),
        AT_MOST("<=", false),
        GREATER(">", false),
        AT_LEAST(">=", false),
        IN("IN", false),
        STARTS_WITH("STARTS WITH", false),
        ENDS_WITH("ENDS WITH", false),
        CONTAINS("CONTAINS", false),
        MATCHES("=~", false),
        PLUS("+", true),
        MINUS("-", true),
        TIMES("*", true),
        DIVIDED("/", true),
        REMAINDER("%", true),
        POWER("^", true);

        private final String symbol;
        private final boolean arithmetic;

        Operator(String symbol, boolean arithmetic) {
            this.symbol = symbol;
            this.arithmetic = arithmetic;
        }

        public static Optional<Operator> spelled(String symbol) {
            return Arrays.stream(values())
                    .filter(operator -> operator.symbol.equals(symbol))
                    .findFirst();
        }

        public boolean isArithmetic() {
            return arithmetic;
        }
    }
}
