package dev.mergescope.internal.pipeline;

import dev.mergescope.Analysis;
import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Progress;
import dev.mergescope.Scope;
import dev.mergescope.Violation;
import dev.mergescope.internal.database.BackgroundTask;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.KindDescriptor.Matching;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the engine finds in the versions of a scope and in the merges of their models, before any kind has explained it. */
public record Matches(MultiVersionModel model, Check check, ActiveRules rules, List<Finding> findings) {
    /** Which matches of the built-in rules count in the merges of models. */
    enum BuiltIn {
        ALL,
        /** Those of the kinds that ask for it. The other kinds' rules are matched in git's merge. */
        OF_MERGED_MODELS,
        /** The same, and of the other kinds those that a side has. */
        INHERITED
    }

    private record OfRule(List<Violation> inVersions, List<MergeViolation> inMerges) {}

    static Matches of(MultiVersionModel model, Scope scope, Setup setup, BuiltIn builtIn) {
        Check check = model.check(scope);
        RuleChoice choice = setup.rules();
        ActiveRules rules = ActiveRules.of(model.origin(), setup.kinds(), choice);
        rules.own().stream().flatMap(rule -> check.warnings(rule).stream()).forEach(setup.progress()::warn);
        Set<Rule> ofMergedFiles = rules.builtIn().keySet().stream()
                .filter(kind -> builtIn != BuiltIn.ALL && kind.descriptor().matching() != Matching.MERGED_MODELS)
                .flatMap(kind -> rules.of(kind).stream())
                .collect(Collectors.toSet());
        boolean inVersions = choice.analyses().contains(Analysis.VIOLATIONS);
        boolean inMerges = choice.analyses().contains(Analysis.MERGES);
        List<OfRule> byRule = eachRule(model, scope, rules.all(), setup.progress(), (own, rule) -> {
            List<Violation> violations = inVersions ? own.violations(rule).toList() : List.of();
            if (inMerges && !ofMergedFiles.contains(rule)) {
                return new OfRule(violations, own.mergeViolations(rule).toList());
            }
            return new OfRule(violations, inMerges && builtIn == BuiltIn.INHERITED ? inherited(own, rule) : List.of());
        });
        setup.progress().advance("Looking for conflicts", 0, 0);
        List<Finding> findings = new ArrayList<>();
        byRule.forEach(found -> findings.addAll(found.inVersions()));
        if (choice.analyses().contains(Analysis.CONFLICTS)) {
            check.conflicts().forEach(findings::add);
        }
        byRule.forEach(found -> findings.addAll(found.inMerges()));
        if (choice.checksMergesFor(MergeViolation.ATTRIBUTE_CLASH)) {
            check.attributeClashes().forEach(findings::add);
        }
        return new Matches(model, check, rules, findings);
    }

    private static List<MergeViolation> inherited(Check check, Rule rule) {
        Map<List<String>, Set<String>> versions = new HashMap<>();
        check.violations(rule).forEach(found -> versions.put(found.elements(), Set.copyOf(found.versions())));
        return check.mergeViolations(rule)
                .flatMap(found -> inMerges(
                        found,
                        merge -> !Collections.disjoint(
                                Pair.sidesOf(merge), versions.getOrDefault(found.elements(), Set.of()))))
                .map(MergeViolation.class::cast)
                .toList();
    }

    /** Matches the rules on two threads, and gives the results in their order. A failure stops the other thread too. */
    static <T> List<T> eachRule(
            MultiVersionModel model,
            Scope scope,
            List<Rule> rules,
            Progress progress,
            BiFunction<Check, Rule, T> match) {
        AtomicInteger next = new AtomicInteger();
        Map<Integer, T> found = new ConcurrentSkipListMap<>();
        Runnable work = () -> {
            // A check is not thread-safe, so each thread has its own.
            Check check = model.check(scope);
            try {
                for (int place = next.getAndIncrement(); place < rules.size(); place = next.getAndIncrement()) {
                    progress.advance("Matching rules", place, rules.size());
                    found.put(place, match.apply(check, rules.get(place)));
                }
            } finally {
                next.set(rules.size());
            }
        };
        BackgroundTask<Boolean> second = new BackgroundTask<>(() -> {
            work.run();
            return true;
        });
        work.run();
        second.result();
        return List.copyOf(found.values());
    }

    /** Each finding on merges in just those that the function gives for it. */
    Matches inMerges(Function<Finding, List<Merge>> wanted) {
        List<Finding> kept = findings.stream()
                .flatMap(finding -> finding instanceof MergeFinding found
                        ? inMerges(found, wanted.apply(found)::contains)
                        : Stream.of(finding))
                .toList();
        return new Matches(model, check, rules, kept);
    }

    private static Stream<Finding> inMerges(MergeFinding finding, Predicate<Merge> wanted) {
        List<Merge> merges = finding.merges().stream().filter(wanted).toList();
        return merges.isEmpty() ? Stream.empty() : Stream.of(Findings.inMerges(finding, merges));
    }

    /** One kind's rule for methods also matches another kind's model of methods, and means nothing there. */
    List<Finding> about(FileKind kind, Setup setup) {
        Set<String> itsRules = Stream.concat(rules.of(kind).stream(), rules.own().stream())
                .map(Rule::name)
                .collect(Collectors.toSet());
        boolean hasConflicts = kind.descriptor().matching() != Matching.MERGED_FILES;
        return findings.stream()
                .filter(finding -> Findings.ruleOf(finding)
                                .filter(rule -> !rule.equals(MergeViolation.ATTRIBUTE_CLASH))
                                .map(itsRules::contains)
                                .orElse(hasConflicts)
                        && setup.ownerOf(finding).equals(Optional.of(kind)))
                .toList();
    }
}
