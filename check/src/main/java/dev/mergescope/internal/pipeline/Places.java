package dev.mergescope.internal.pipeline;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Violation;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.rules.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives violations their files and lines, as a check does. */
public record Places(Setup setup, MultiVersionModel model) {
    /** In the same order. They stay as they are unless the store has a repository at hand. */
    public List<Violation> of(List<Violation> violations) {
        try (GitRepository repository =
                GitOrigin.of(model.origin()).flatMap(GitOrigin::reopen).orElse(null)) {
            return repository == null ? violations : of(violations, repository, setup.rules());
        }
    }

    /** For each list of ids, of which the first is a node's, the places that a user's rule would get for them. */
    public List<List<Location>> ofElements(GitRepository repository, String version, List<List<String>> elements) {
        Rule rule = Rule.parse("MATCH (element) RETURN element");
        List<Violation> matches = elements.stream()
                .map(ids -> new Violation(
                        rule.name(), rule.level(), "", ids, Map.of("element", ids.get(0)), List.of(version), List.of()))
                .toList();
        return of(matches, repository, new RuleChoice(List.of(rule), Set.of(), Set.of(Analysis.VIOLATIONS))).stream()
                .map(Violation::locations)
                .toList();
    }

    private List<Violation> of(List<Violation> violations, GitRepository repository, RuleChoice rules) {
        Map<String, Boolean> isAtHand = new HashMap<>();
        Map<Optional<FileKind>, List<Finding>> byKind = violations.stream()
                .filter(found -> !found.versions().isEmpty()
                        && isAtHand.computeIfAbsent(
                                found.versions().get(found.versions().size() - 1), repository::has))
                .collect(Collectors.groupingBy(setup::ownerOf, Collectors.toList()));
        Map<List<Object>, Violation> placed = new HashMap<>();
        Phrases phrases = new Phrases(name -> model.version(name).label(), place -> place);
        byKind.forEach((owner, findings) -> owner.ifPresent(kind -> kind.explain(
                        new CheckContext(
                                repository,
                                GitOrigin.of(model.origin()).orElseThrow().notesOf(kind),
                                rules,
                                phrases,
                                setup.progress()),
                        new Candidates(model, model, List.of(), List.of(), findings, Map.of()))
                .findings()
                .forEach(found -> placed.put(identityOf(found), (Violation) found))));
        return violations.stream()
                .map(found -> placed.getOrDefault(identityOf(found), found))
                .toList();
    }

    private static List<Object> identityOf(Finding finding) {
        return List.of(Findings.ruleOf(finding), Findings.elementsOf(finding));
    }
}
