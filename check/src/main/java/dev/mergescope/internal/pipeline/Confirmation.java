package dev.mergescope.internal.pipeline;

import dev.mergescope.Finding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.kind.Verdict.UnjudgedMerge;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The confirm step: each kind has the last word on the findings about its elements. */
public record Confirmation(Matches matches, List<FileKind> kinds, Setup setup) {
    /** {@code pairs} gives those that a kind has to judge. */
    public Verdict by(GitRepository repository, Function<FileKind, List<Pair>> pairs, Phrases phrases) {
        GitOrigin origin = new GitOrigin(matches.model().origin());
        Verdict verdict = Verdict.CLEAN;
        for (FileKind kind : kinds) {
            verdict = verdict.and(kind.confirm(new Candidates(
                    repository,
                    matches.model(),
                    matches.check().versions(),
                    pairs.apply(kind),
                    findingsOf(kind),
                    setup.rules(),
                    origin.notesOf(kind),
                    phrases,
                    setup.progress())));
        }
        return verdict.and(new Verdict(
                matches.findings().stream()
                        .filter(finding -> ownerOf(finding, kinds).isEmpty())
                        .toList(),
                List.of()));
    }

    /** Without the repository, the built-in findings stay warnings, and no merge is clean. */
    Verdict without(String whyNoRepository) {
        List<Finding> findings = new ArrayList<>(
                matches.findings().stream().filter(setup.rules()::isOwn).toList());
        for (FileKind kind : kinds) {
            List<Finding> builtIn = findingsOf(kind).stream()
                    .filter(finding -> !setup.rules().isOwn(finding))
                    .toList();
            kind.unconfirmed(matches.model(), builtIn)
                    .forEach(finding -> findings.add(Findings.worded(
                            finding,
                            finding.level() == Level.ERROR ? Level.WARNING : finding.level(),
                            finding.message() + "; not confirmed, because " + whyNoRepository,
                            List.of())));
        }
        return new Verdict(
                findings,
                matches.check().merges().stream()
                        .map(merge -> new UnjudgedMerge(merge, whyNoRepository))
                        .toList());
    }

    /** One kind's rule for methods also matches another kind's model of methods, and means nothing there. */
    private List<Finding> findingsOf(FileKind kind) {
        Set<String> itsRules = new HashSet<>(Set.of(MergeViolation.ATTRIBUTE_CLASH));
        Stream.concat(matches.rules().builtIn().getOrDefault(kind, List.of()).stream(), setup.rules().own().stream())
                .forEach(rule -> itsRules.add(rule.name()));
        return matches.findings().stream()
                .filter(finding -> ownerOf(finding, kinds).equals(Optional.of(kind))
                        && Findings.ruleOf(finding).map(itsRules::contains).orElse(true))
                .toList();
    }

    static Optional<FileKind> ownerOf(Finding finding, List<FileKind> kinds) {
        return Findings.elementsOf(finding).stream()
                .findFirst()
                .flatMap(id -> kinds.stream()
                        .filter(kind -> id.startsWith(kind.idPrefix()))
                        .max(Comparator.comparing(kind -> kind.idPrefix().length())));
    }
}
