package dev.mergescope.internal.pattern;

import java.util.List;
import java.util.Map;

/**
 * The MATCH clauses of a query or subquery, with all their conditions.
 *
 * @param nodes every node that the clauses mention, those of enclosing patterns too, with the labels given here
 */
public record GraphPattern(Map<Variable, TypeTest> nodes, List<Link> edges, List<Reach> paths, Condition condition) {
    /** Where a relationship starts and ends, and which types it may have. No types means any. */
    public record Step(Variable source, Variable target, List<String> types, boolean directed) {}

    /** One edge. Two edges of the same clause never match the same element. */
    public record Link(Variable variable, Step step, int clause) {}

    /** A variable-length relationship: a walk of {@code min} to {@code max} edges. */
    public record Reach(Step step, int min, int max) {
        public static final int UNBOUNDED = Integer.MAX_VALUE;
    }
}
