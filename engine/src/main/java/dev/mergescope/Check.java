package dev.mergescope;

import dev.mergescope.internal.analysis.CheckedVersions;
import dev.mergescope.internal.analysis.ClashAnalysis;
import dev.mergescope.internal.analysis.ConflictAnalysis;
import dev.mergescope.internal.analysis.Explanation;
import dev.mergescope.internal.analysis.RuleAnalysis;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.rules.Rule;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The three analyses over one scope. Each gives its findings in a fixed order. Not thread-safe.
 *
 * <p>Asking for a rule's violations and then for its merge violations matches the rule only once.
 */
public final class Check {
    private final StoredModel model;
    private final CheckedVersions checked;
    private final ConflictAnalysis conflicts;
    private @Nullable RuleAnalysis lastRule;

    Check(StoredModel model, Scope scope) {
        this.model = model;
        this.checked = new CheckedVersions(model, scope.selection());
        this.conflicts = new ConflictAnalysis(checked);
    }

    /** The versions in scope, parents first. */
    public List<Version> versions() {
        return checked.versions();
    }

    /** The merges in scope. */
    public List<Merge> merges() {
        return checked.allMerges();
    }

    /** The paper's pcheck_mv: the rule's matches, each with the versions that have it. */
    public Stream<Violation> violations(Rule rule) {
        return analysis(rule).violations();
    }

    /** The paper's mcheck_mv: what one side of a merge hangs on a node that the other deletes. */
    public Stream<Conflict> conflicts() {
        return conflicts.conflicts();
    }

    /** The paper's pcheck^m_mv: the rule's matches that merges have however their conflicts are resolved. */
    public Stream<MergeViolation> mergeViolations(Rule rule) {
        return analysis(rule).mergeViolations();
    }

    /** The built-in rule {@code attribute-clash}: attributes to which the two sides give different values. */
    public Stream<MergeViolation> attributeClashes() {
        return new ClashAnalysis(checked).clashes();
    }

    /** A finding's message for one of its merges. For a conflict, it says which side does what. */
    public String describe(MergeFinding finding, Merge merge) {
        return finding instanceof Conflict conflict ? conflicts.describe(conflict, merge) : finding.message();
    }

    /** The Cypher that Neo4j runs for the rule. */
    public String explain(Rule rule) {
        return Explanation.cypher(rule, model.catalog());
    }

    /** A sentence for each label, relationship type or attribute of the rule that the model lacks. */
    public List<String> warnings(Rule rule) {
        return Explanation.unknownNames(rule, model.catalog());
    }

    private RuleAnalysis analysis(Rule rule) {
        if (lastRule == null || !lastRule.rule().equals(rule)) {
            lastRule = new RuleAnalysis(checked, rule);
        }
        return lastRule;
    }
}
