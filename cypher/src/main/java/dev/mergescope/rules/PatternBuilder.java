package dev.mergescope.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypherdsl.core.Cypher;
import org.neo4j.cypherdsl.core.PatternElement;

/**
 * Builds the paper's kind of rule, a plain violation pattern, without text.
 *
 * <pre>{@code
 * Rule.pattern("unique-superclass")
 *         .node("c", "Class").node("a", "Class").node("b", "Class")
 *         .edge("c", "superclass", "a").edge("c", "superclass", "b")
 *         .build();
 * }</pre>
 */
public final class PatternBuilder {
    private final String name;
    private final List<PatternElement> parts = new ArrayList<>();
    private final Set<String> variables = new HashSet<>();
    private Level level = Level.ERROR;
    private @Nullable String message;

    PatternBuilder(String name) {
        this.name = oneLine("name", name);
    }

    /** Adds a node of this type or one of its subtypes. */
    public PatternBuilder node(String variable, String type) {
        variables.add(variable);
        parts.add(Cypher.node(type).named(variable));
        return this;
    }

    /** Adds a node of any type. */
    public PatternBuilder node(String variable) {
        variables.add(variable);
        parts.add(Cypher.anyNode(variable));
        return this;
    }

    /** Adds an edge between two nodes that were added before. */
    public PatternBuilder edge(String source, String type, String target) {
        for (String end : List.of(source, target)) {
            if (!variables.contains(end)) {
                throw new RuleException("the pattern " + name + " has no node " + end + "; add it before its edges");
            }
        }
        parts.add(Cypher.anyNode(source).relationshipTo(Cypher.anyNode(target), type));
        return this;
    }

    public PatternBuilder level(Level newLevel) {
        level = newLevel;
        return this;
    }

    /** Sets the message, in which {@code {c}} stands for the id of node c and {@code {c.name}} for its attribute. */
    public PatternBuilder message(String template) {
        message = oneLine("message", template);
        return this;
    }

    public Rule build() {
        if (parts.isEmpty()) {
            throw new RuleException("the pattern " + name + " is empty; add a node");
        }
        String header = "// rule: " + name + "\n// severity: " + level + "\n"
                + (message == null ? "" : "// message: " + message + "\n");
        return Rule.parse(header
                + Cypher.match(parts).returning(Cypher.asterisk()).build().getCypher());
    }

    private static String oneLine(String what, String text) {
        if (text.contains("\n") || text.contains("\r")) {
            throw new RuleException("a rule's " + what + " must be one line; remove the line break");
        }
        return text;
    }
}
