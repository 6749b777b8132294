package dev.mergescope.internal.pipeline;

import dev.mergescope.Analysis;
import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.MergeViolation;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.List;

/** The match step: what the engine finds in the versions and merges of a scope, before any kind has confirmed it. */
public record Matches(MultiVersionModel model, Check check, ActiveRules rules, List<Finding> findings) {
    public static Matches of(MultiVersionModel model, Scope scope, Setup setup) {
        Check check = model.check(scope);
        RuleChoice choice = setup.rules();
        ActiveRules rules = ActiveRules.of(model.origin(), setup.kinds(), choice);
        rules.all().stream()
                .filter(choice.own()::contains)
                .flatMap(rule -> check.warnings(rule).stream())
                .forEach(setup.progress()::warn);
        List<Finding> findings = new ArrayList<>();
        List<Finding> inMerges = new ArrayList<>();
        int done = 0;
        for (Rule rule : rules.all()) {
            setup.progress().advance("Matching rules", done++, rules.all().size());
            if (choice.analyses().contains(Analysis.VIOLATIONS)) {
                check.violations(rule).forEach(findings::add);
            }
            if (choice.analyses().contains(Analysis.MERGES)) {
                check.mergeViolations(rule).forEach(inMerges::add);
            }
        }
        if (choice.analyses().contains(Analysis.CONFLICTS)) {
            setup.progress().advance("Looking for conflicts", 0, 0);
            check.conflicts().forEach(findings::add);
        }
        findings.addAll(inMerges);
        if (choice.checksMergesFor(MergeViolation.ATTRIBUTE_CLASH)) {
            check.attributeClashes().forEach(findings::add);
        }
        return new Matches(model, check, rules, findings);
    }
}
