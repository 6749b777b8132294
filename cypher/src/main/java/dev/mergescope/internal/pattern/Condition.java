package dev.mergescope.internal.pattern;

import java.util.List;
import java.util.stream.Stream;

/** What a WHERE says. It is true, false or null, as in Cypher. */
public sealed interface Condition {
    /** All that it mentions, in its subqueries too. */
    default Stream<Variable> variables() {
        if (this instanceof And and) {
            return and.parts().stream().flatMap(Condition::variables);
        } else if (this instanceof Or or) {
            return or.parts().stream().flatMap(Condition::variables);
        } else if (this instanceof Xor xor) {
            return Stream.concat(xor.left().variables(), xor.right().variables());
        } else if (this instanceof Not not) {
            return not.negated().variables();
        } else if (this instanceof Count count) {
            return Stream.of(
                            count.pattern().nodes().keySet().stream(),
                            count.pattern().edges().stream().map(GraphPattern.Link::variable),
                            count.pattern().condition().variables())
                    .flatMap(variables -> variables);
        }
        return (this instanceof Comparison comparison ? comparison.term() : ((HasValue) this).term())
                .variables().stream();
    }

    record And(List<Condition> parts) implements Condition {}

    record Or(List<Condition> parts) implements Condition {}

    record Xor(Condition left, Condition right) implements Condition {}

    record Not(Condition negated) implements Condition {}

    /** The pattern has between {@code min} and {@code max} matches. EXISTS is a count from 1 without a limit. */
    record Count(GraphPattern pattern, long min, long max) implements Condition {
        public static final long UNBOUNDED = Long.MAX_VALUE;
    }

    /** A term that is true or false for given attribute values. */
    record Comparison(Term term) implements Condition {}

    /** {@code IS NOT NULL}. */
    record HasValue(Term term) implements Condition {}
}
