package dev.mergescope.internal.pipeline;

import dev.mergescope.Finding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Violation;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Phrases;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Gives violations their files and lines, as a check does. */
public record Places(Setup setup, MultiVersionModel model) {
    /** In the same order. They stay as they are unless the store has a repository at hand. */
    public List<Violation> of(List<Violation> violations) {
        Optional<GitOrigin> origin = GitOrigin.of(model.origin());
        try (GitRepository repository = origin.flatMap(GitOrigin::reopen).orElse(null)) {
            if (repository == null) {
                return violations;
            }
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
                                    origin.orElseThrow().notesOf(kind),
                                    setup.rules(),
                                    phrases,
                                    setup.progress()),
                            new Candidates(model, model, List.of(), List.of(), findings, Map.of()))
                    .findings()
                    .forEach(found -> placed.put(identityOf(found), (Violation) found))));
            return violations.stream()
                    .map(found -> placed.getOrDefault(identityOf(found), found))
                    .toList();
        }
    }

    private static List<Object> identityOf(Finding finding) {
        return List.of(Findings.ruleOf(finding), Findings.elementsOf(finding));
    }
}
