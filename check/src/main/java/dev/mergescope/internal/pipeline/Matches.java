package dev.mergescope.internal.pipeline;

import dev.mergescope.Analysis;
import dev.mergescope.Check;
import dev.mergescope.Conflict;
import dev.mergescope.Finding;
import dev.mergescope.MergeViolation;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Progress;
import dev.mergescope.Scope;
import dev.mergescope.Violation;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.database.BackgroundTask;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The match step: what the engine finds in the versions and merges of a scope, before any kind has confirmed it. */
public record Matches(MultiVersionModel model, Check check, ActiveRules rules, List<Finding> findings) {
    public static Matches of(MultiVersionModel model, Scope scope, Setup setup) {
        return of(model, scope, setup, kind -> rule -> false);
    }

    /** With the repository at hand, a kind may do without some of its rules. {@code pairs} gives those that it has to judge. */
    public static Matches of(
            MultiVersionModel model,
            Scope scope,
            Setup setup,
            GitRepository repository,
            Function<FileKind, List<Pair>> pairs) {
        return of(model, scope, setup, kind -> foundByKind(kind, model, repository, pairs.apply(kind)));
    }

    /** Only what is new in a merge counts here, so a rule that the changes do not touch is never planned. */
    public static Matches ofLandings(
            MultiVersionModel model,
            Scope scope,
            Setup setup,
            GitRepository repository,
            Function<FileKind, List<Pair>> pairs) {
        return of(
                model,
                scope,
                setup,
                kind -> foundByKind(kind, model, repository, pairs.apply(kind))
                        .or(rule -> !kind.mayMatchAnew(repository, pairs.apply(kind), rule)));
    }

    private static Predicate<Rule> foundByKind(
            FileKind kind, MultiVersionModel model, GitRepository repository, List<Pair> pairs) {
        Predicate<String> names = kind.findsByItself(repository, pairs, new GitOrigin(model.origin()).notesOf(kind));
        return rule -> names.test(rule.name());
    }

    private static Matches of(
            MultiVersionModel model, Scope scope, Setup setup, Function<FileKind, Predicate<Rule>> needless) {
        Check check = model.check(scope);
        RuleChoice choice = setup.rules();
        ActiveRules rules = ActiveRules.of(model.origin(), setup.kinds(), choice);
        rules.all().stream()
                .filter(choice.own()::contains)
                .flatMap(rule -> check.warnings(rule).stream())
                .forEach(setup.progress()::warn);
        List<Rule> all = new ArrayList<>(rules.all());
        rules.builtIn().forEach((kind, its) -> {
            Set<String> names =
                    its.stream().filter(needless.apply(kind)).map(Rule::name).collect(Collectors.toSet());
            all.removeIf(rule -> names.contains(rule.name()) && !choice.own().contains(rule));
        });
        AtomicInteger next = new AtomicInteger();
        // A check is not thread-safe, so the second thread has its own.
        BackgroundTask<Map<Integer, OfRule>> second =
                new BackgroundTask<>(() -> match(model.check(scope), all, next, choice.analyses(), warning -> {}));
        Map<Integer, OfRule> byRule = match(check, all, next, choice.analyses(), setup.progress());
        setup.progress().advance("Looking for conflicts", 0, 0);
        List<Conflict> conflicts = choice.analyses().contains(Analysis.CONFLICTS)
                ? check.conflicts().toList()
                : List.of();
        List<MergeViolation> clashes = choice.checksMergesFor(MergeViolation.ATTRIBUTE_CLASH)
                ? check.attributeClashes().toList()
                : List.of();
        byRule.putAll(second.result());
        List<Finding> findings = new ArrayList<>();
        byRule.values().forEach(found -> findings.addAll(found.inVersions()));
        findings.addAll(conflicts);
        byRule.values().forEach(found -> findings.addAll(found.inMerges()));
        findings.addAll(clashes);
        return new Matches(model, check, rules, findings);
    }

    private record OfRule(List<Violation> inVersions, List<MergeViolation> inMerges) {}

    /** Takes rules until none is left, and gives their findings by the rule's place. A failure stops the other thread too. */
    private static Map<Integer, OfRule> match(
            Check check, List<Rule> rules, AtomicInteger next, Set<Analysis> analyses, Progress progress) {
        Map<Integer, OfRule> found = new TreeMap<>();
        try {
            for (int place = next.getAndIncrement(); place < rules.size(); place = next.getAndIncrement()) {
                progress.advance("Matching rules", place, rules.size());
                Rule rule = rules.get(place);
                found.put(
                        place,
                        new OfRule(
                                analyses.contains(Analysis.VIOLATIONS)
                                        ? check.violations(rule).toList()
                                        : List.of(),
                                analyses.contains(Analysis.MERGES)
                                        ? check.mergeViolations(rule).toList()
                                        : List.of()));
            }
            return found;
        } finally {
            next.set(rules.size());
        }
    }
}
