package dev.mergescope.internal.compiler;

import dev.mergescope.internal.pattern.Condition;
import dev.mergescope.internal.pattern.GraphPattern;
import dev.mergescope.internal.pattern.Term;
import dev.mergescope.internal.schema.Vocabulary;
import java.util.Collection;
import java.util.Collections;

/**
 * Rules out patterns that need a label, an edge type or an attribute which no stored element has. Planning a query costs
 * far more than running it on a small model. A "no" is certain, and a "yes" means only that Neo4j has to be asked.
 */
public record Satisfiability(Vocabulary vocabulary) {
    public boolean canMatch(GraphPattern pattern) {
        return pattern.nodes().values().stream()
                        .noneMatch(test -> vocabulary.nodeTypesPassing(test).isEmpty())
                && pattern.edges().stream().allMatch(edge -> canTake(edge.step()))
                && pattern.paths().stream().allMatch(path -> path.min() == 0 || canTake(path.step()))
                && canBeTrue(pattern.condition());
    }

    private boolean canTake(GraphPattern.Step step) {
        return step.types().isEmpty() || !Collections.disjoint(step.types(), vocabulary.edgeTypes());
    }

    private boolean canBeTrue(Condition condition) {
        if (condition instanceof Condition.And and) {
            return and.parts().stream().allMatch(this::canBeTrue);
        } else if (condition instanceof Condition.Or or) {
            return or.parts().stream().anyMatch(this::canBeTrue);
        } else if (condition instanceof Condition.Count count) {
            return count.min() <= 0 || canMatch(count.pattern());
        } else if (condition instanceof Condition.Comparison comparison) {
            return canHaveValue(comparison.term(), comparison.term().optionalAttributes());
        } else if (condition instanceof Condition.HasValue hasValue) {
            return canHaveValue(hasValue.term(), hasValue.term().optionalAttributes());
        }
        return true;
    }

    /** Whether the model has each of the term's attributes, other than those that may be absent. */
    boolean canHaveValue(Term term, Collection<Term.Attribute> mayBeAbsent) {
        return term.attributes().stream()
                .allMatch(attribute -> mayBeAbsent.contains(attribute)
                        || vocabulary.attributes().contains(attribute.name()));
    }
}
