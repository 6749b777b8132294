package dev.mergescope.internal.facade;

import dev.mergescope.Blame;
import dev.mergescope.Check;
import dev.mergescope.Conflict;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.Version;
import dev.mergescope.Violation;
import dev.mergescope.internal.analysis.BlameAnalysis;
import dev.mergescope.internal.analysis.CheckedVersions;
import dev.mergescope.internal.analysis.ClashAnalysis;
import dev.mergescope.internal.analysis.ConflictAnalysis;
import dev.mergescope.internal.analysis.Explanation;
import dev.mergescope.internal.analysis.RuleAnalysis;
import dev.mergescope.internal.asking.Typos;
import dev.mergescope.internal.pattern.RuleDefinition;
import dev.mergescope.internal.scope.Selection;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.rules.Rule;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The analyses of a stored model. It keeps the matches of the last rule. */
final class StoredCheck implements Check.Backend {
    private final StoredModel model;
    private final CheckedVersions checked;
    private final ConflictAnalysis conflicts;
    private @Nullable RuleAnalysis lastRule;

    StoredCheck(StoredModel model, Selection selection) {
        this.model = model;
        this.checked = new CheckedVersions(model, selection);
        this.conflicts = new ConflictAnalysis(checked);
    }

    @Override
    public List<Version> versions() {
        return checked.versions();
    }

    @Override
    public List<Merge> merges() {
        return checked.allMerges();
    }

    @Override
    public Stream<Violation> violations(Rule rule) {
        return analysis(rule).violations();
    }

    @Override
    public Map<String, Integer> trend(Rule rule) {
        return analysis(rule).trend();
    }

    @Override
    public Stream<Blame> blame(Rule rule) {
        return new BlameAnalysis(checked).blame(rule);
    }

    @Override
    public Stream<Conflict> conflicts() {
        return conflicts.conflicts();
    }

    @Override
    public Stream<MergeViolation> mergeViolations(Rule rule) {
        return analysis(rule).mergeViolations();
    }

    @Override
    public Stream<MergeViolation> attributeClashes() {
        return new ClashAnalysis(checked).clashes();
    }

    @Override
    public String describe(MergeFinding finding, Merge merge) {
        return finding instanceof Conflict conflict ? conflicts.describe(conflict, merge) : finding.message();
    }

    @Override
    public String explain(Rule rule) {
        return Explanation.cypher(rule, model.catalog());
    }

    @Override
    public List<String> warnings(Rule rule) {
        RuleDefinition definition = rule.internalDefinition();
        return new Typos(model)
                .inNames(definition.mentions()).stream()
                        .map(typo -> definition.position() + ": the rule " + rule.name() + " " + typo.clause())
                        .toList();
    }

    private RuleAnalysis analysis(Rule rule) {
        if (lastRule == null || !lastRule.rule().equals(rule)) {
            lastRule = new RuleAnalysis(checked, rule);
        }
        return lastRule;
    }
}
