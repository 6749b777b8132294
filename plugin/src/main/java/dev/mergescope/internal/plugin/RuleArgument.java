package dev.mergescope.internal.plugin;

import dev.mergescope.MergeViolation;
import dev.mergescope.MergescopeException;
import dev.mergescope.Origin;
import dev.mergescope.internal.store.NearestName;
import dev.mergescope.rules.Rule;
import java.util.List;
import java.util.stream.Stream;

/** Reads a rule that is given as an argument: Cypher, or the name of a built-in rule, whose text the import left in the store. */
public final class RuleArgument {
    private static final String RULES_NOTE = "rules.";

    private RuleArgument() {}

    /** Every rule has a pattern, so text without a parenthesis can only be a name. */
    public static List<Rule> read(String rule, Origin origin) {
        if (rule.contains("(")) {
            return Rule.parseAll(rule, "rule");
        }
        List<Rule> builtIn = origin.notes().entrySet().stream()
                .filter(note ->
                        note.getKey().startsWith(RULES_NOTE) && !note.getValue().isBlank())
                .flatMap(note -> Rule.parseAll(note.getValue(), note.getKey()).stream())
                .toList();
        List<Rule> named =
                builtIn.stream().filter(known -> known.name().equals(rule)).toList();
        if (named.isEmpty() && !rule.equals(MergeViolation.ATTRIBUTE_CLASH)) {
            List<String> names = Stream.concat(
                            builtIn.stream().map(Rule::name), Stream.of(MergeViolation.ATTRIBUTE_CLASH))
                    .toList();
            throw new MergescopeException(
                    "\"" + rule + "\" is neither a rule's Cypher nor a built-in rule of this store"
                            + NearestName.hint(rule, names));
        }
        return named;
    }
}
