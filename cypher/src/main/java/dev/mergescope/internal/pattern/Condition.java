package dev.mergescope.internal.pattern;

import java.util.List;

/** What a WHERE says. It is true, false or null, as in Cypher. */
public sealed interface Condition {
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
