package dev.mergescope.rules;

import dev.mergescope.internal.parser.RuleFile;
import dev.mergescope.internal.parser.RuleSyntaxException;
import dev.mergescope.internal.pattern.MessageTemplate;
import dev.mergescope.internal.pattern.RuleDefinition;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A Cypher query that matches a violation in one version, with a name, a level and a message. Immutable. */
public final class Rule {
    private final RuleDefinition definition;
    private final Level level;

    private Rule(RuleDefinition definition, Level level) {
        this.definition = definition;
        this.level = level;
    }

    /**
     * Reads the rules of a rule file.
     *
     * @param fileName what error messages call the text
     * @throws RuleException if the text holds no rule, or one that cannot be evaluated exactly
     */
    public static List<Rule> parseAll(String text, String fileName) {
        try {
            return RuleFile.parse(text, fileName).stream()
                    .map(definition -> new Rule(
                            definition, Level.valueOf(definition.level().toUpperCase(Locale.ROOT))))
                    .toList();
        } catch (RuleSyntaxException fault) {
            throw new RuleException(String.valueOf(fault.getMessage()));
        }
    }

    /**
     * Reads one rule, with or without its header comments.
     *
     * @throws RuleException unless the text holds exactly one rule that can be evaluated exactly
     */
    public static Rule parse(String text) {
        List<Rule> rules = parseAll(text, "inline");
        if (rules.size() > 1) {
            throw new RuleException(
                    "expected one rule, but the text holds " + rules.size() + "; pass them one at a time");
        }
        return rules.get(0);
    }

    /** Starts a rule that is built from nodes and edges instead of text. */
    public static PatternBuilder pattern(String name) {
        return new PatternBuilder(name);
    }

    public String name() {
        return definition.name();
    }

    public Level level() {
        return level;
    }

    /** The message with its placeholders, if the rule has one. */
    public Optional<String> message() {
        return definition.message().map(MessageTemplate::text);
    }

    /** The rule as it was written, header comments included. */
    public String text() {
        return definition.text();
    }

    public Rule withLevel(Level newLevel) {
        return new Rule(definition, newLevel);
    }

    /** Internal: for the engine only, and may change in any release. */
    public RuleDefinition internalDefinition() {
        return definition;
    }

    @Override
    public String toString() {
        return name();
    }
}
