package dev.mergescope.internal.kind;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.MergeViolation;
import dev.mergescope.rules.Rule;
import java.util.List;
import java.util.Set;

/**
 * What the user wants looked for.
 *
 * @param own the user's rules, whose findings keep their level and message
 * @param disabled the names of the rules that are switched off
 */
public record RuleChoice(List<Rule> own, Set<String> disabled, Set<Analysis> analyses) {
    public static final String COMPILE_ERROR = "compile-error";
    public static final String CHECK_FAILS = "check-fails";
    public static final String TEXT_CONFLICT = "text-conflict";

    /** Findings of these rules come from the engine, the compiler or git, not from Cypher. */
    public static final List<String> WITHOUT_CYPHER =
            List.of(MergeViolation.ATTRIBUTE_CLASH, COMPILE_ERROR, TEXT_CONFLICT);

    public boolean isOwn(Finding finding) {
        return Findings.ruleOf(finding).filter(this::hasOwn).isPresent();
    }

    /** Whether merge violations of the rule are wanted. */
    public boolean checksMergesFor(String rule) {
        return analyses.contains(Analysis.MERGES) && !disabled.contains(rule);
    }

    /** Whether a built-in rule applies to merges: it is switched on, and none of the user's takes its place. */
    public boolean usesBuiltIn(String rule) {
        return checksMergesFor(rule) && !hasOwn(rule);
    }

    /** The same for versions. */
    public boolean usesBuiltInOnVersions(String rule) {
        return analyses.contains(Analysis.VIOLATIONS) && !disabled.contains(rule) && !hasOwn(rule);
    }

    private boolean hasOwn(String name) {
        return own.stream().anyMatch(rule -> rule.name().equals(name));
    }

    public boolean checksMerges() {
        return analyses.contains(Analysis.MERGES) || analyses.contains(Analysis.CONFLICTS);
    }
}
