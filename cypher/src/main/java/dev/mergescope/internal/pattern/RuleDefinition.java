package dev.mergescope.internal.pattern;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A parsed rule.
 *
 * @param position file and line, for messages
 * @param branches the parts of a UNION, or the one query
 */
public record RuleDefinition(
        String name,
        String level,
        Optional<MessageTemplate> message,
        String text,
        String position,
        List<Branch> branches,
        Mentions mentions) {

    /** One top-level pattern, with the names by which findings and messages know its variables. */
    public record Branch(GraphPattern pattern, Map<String, Variable> names) {}
}
