package dev.mergescope.internal.cli;

import dev.mergescope.Analysis;
import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeViolation;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.Version;
import dev.mergescope.internal.git.GitOrigin;
import dev.mergescope.internal.git.ModelKind;
import dev.mergescope.internal.git.Review;
import dev.mergescope.internal.git.Verdict;
import dev.mergescope.internal.report.Report;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.rules.Level;
import dev.mergescope.rules.Rule;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Takes a stored model through the analyses and, for a git source, the importers' review, to a report. */
final class CheckRun implements AutoCloseable {
    private final StoredModel stored;
    private final MultiVersionModel model;
    private final Check check;
    private final Optional<GitOrigin> origin;
    private final Terminal terminal;

    CheckRun(StoredModel stored, Function<MultiVersionModel, Scope> scope, List<ModelKind> kinds, Terminal terminal) {
        this.stored = stored;
        this.model = MultiVersionModel.internalOf(stored);
        this.check = model.check(scope.apply(model));
        this.origin = GitOrigin.of(model.origin(), kinds, terminal);
        this.terminal = terminal;
    }

    /** The rules to run, with a warning for each name in the user's that the model lacks. */
    List<Rule> rules(RuleOptions options, List<Rule> own) {
        List<Rule> active =
                options.active(RuleOptions.builtIn(origin.map(GitOrigin::rules).orElse(Map.of())), own, terminal);
        active.stream()
                .filter(own::contains)
                .flatMap(rule -> check.warnings(rule).stream())
                .forEach(terminal::warn);
        return active;
    }

    String explain(List<Rule> rules) {
        if (rules.isEmpty()) {
            throw new MergescopeException("there is no rule to explain; give some with --rules FILE");
        }
        return rules.stream().map(check::explain).collect(Collectors.joining("\n"));
    }

    Report report(List<Rule> rules, List<Rule> own, Set<String> disabled, Set<Analysis> analyses) {
        List<Finding> findings = analyse(rules, disabled, analyses);
        List<Version> versions = check.versions();
        List<Merge> merges = check.merges();
        Map<String, Level> levels = new LinkedHashMap<>();
        rules.forEach(rule -> levels.put(rule.name(), rule.level()));
        if (origin.isEmpty()) {
            List<String> lookedAt = rules.isEmpty() && !analyses.equals(Set.of(Analysis.CONFLICTS))
                    ? List.of("No rule was given, so no violation was looked for; add some with --rules FILE.")
                    : List.of();
            return new Report(
                    versions,
                    this::versionNamed,
                    merges,
                    levels,
                    analyses,
                    findings,
                    check::describe,
                    location -> Optional.empty(),
                    lookedAt,
                    List.of());
        }
        GitOrigin git = origin.get();
        Set<String> ownNames = own.stream().map(Rule::name).collect(Collectors.toSet());
        Verdict verdict =
                git.review(new Review.Checked(model, versions, merges, analyses, findings, ownNames, disabled));
        return new Report(
                versions,
                this::versionNamed,
                merges,
                levels,
                analyses,
                verdict.findings(),
                (finding, merge) -> finding.message(),
                location -> git.lines(location).stream()
                        .skip(Math.max(0, location.line() - 1))
                        .findFirst(),
                List.of(git.lookedAt(versions, merges.size())),
                byReason(verdict.unjudged()));
    }

    private List<Finding> analyse(List<Rule> rules, Set<String> disabled, Set<Analysis> analyses) {
        List<Finding> findings = new ArrayList<>();
        List<Finding> inMerges = new ArrayList<>();
        for (int i = 0; i < rules.size(); i++) {
            terminal.advance("Matching rules", i, rules.size());
            if (analyses.contains(Analysis.VIOLATIONS)) {
                check.violations(rules.get(i)).forEach(findings::add);
            }
            if (analyses.contains(Analysis.MERGES)) {
                check.mergeViolations(rules.get(i)).forEach(inMerges::add);
            }
        }
        if (analyses.contains(Analysis.CONFLICTS)) {
            terminal.advance("Looking for conflicts", 0, 0);
            check.conflicts().forEach(findings::add);
        }
        findings.addAll(inMerges);
        if (analyses.contains(Analysis.MERGES) && !disabled.contains(MergeViolation.ATTRIBUTE_CLASH)) {
            check.attributeClashes().forEach(findings::add);
        }
        return findings;
    }

    private Optional<Version> versionNamed(String name) {
        OptionalInt number = stored.graph().numberOf(name);
        return number.isPresent() ? Optional.of(stored.graph().versions().get(number.getAsInt())) : Optional.empty();
    }

    private static List<Report.Unjudged> byReason(List<Verdict.Unjudged> unjudged) {
        Map<String, List<Merge>> merges = new LinkedHashMap<>();
        unjudged.forEach(gap -> merges.computeIfAbsent(gap.reason(), reason -> new ArrayList<>())
                .add(gap.merge()));
        return merges.entrySet().stream()
                .map(gap -> new Report.Unjudged(gap.getKey(), gap.getValue()))
                .toList();
    }

    @Override
    public void close() {
        origin.ifPresent(GitOrigin::close);
    }
}
