package dev.mergescope.internal.pipeline;

import dev.mergescope.Analysis;
import dev.mergescope.Check;
import dev.mergescope.Finding;
import dev.mergescope.History;
import dev.mergescope.Merge;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.Version;
import dev.mergescope.internal.commits.ChosenVersions;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Unjudged;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A check from end to end. A history or a store enters it at a later step than a repository. */
public record CheckPipeline(Setup setup, CheckScope scope) {
    public CheckResult ofRepository(Path path) {
        try (GitSource source = setup.open(path);
                TemporaryStore store = setup.stores().get()) {
            store.prepare();
            GitRepository repository = source.repository();
            ChosenVersions chosen = ChosenVersions.of(repository, scope.names(), scope.into(), scope.since());
            List<Merge> merges = scope.mergesOf(chosen, repository.graph());
            Phrases phrases = new Phrases(chosen.labels()::of, UnaryOperator.identity());
            Plan plan = Plan.of(repository, merges, scope.judgesInFull(chosen.named()), setup, phrases);
            History history = source.historyOf(
                    chosen.withBasesOf(plan.merges(), repository.graph()),
                    source.kinds(),
                    slices(source, chosen, plan));
            MultiVersionModel model = store.fill(history, setup.progress());
            Matches matches = Matches.of(
                    model,
                    scope.refine().apply(Scope.of(chosen.commits()).only(plan.merges())),
                    setup,
                    repository,
                    kind -> plan.pairs());
            return confirmed(matches, plan, merges, source, phrases);
        }
    }

    /** A rule of the user's can match anywhere, so it takes all files. */
    private Map<FileKind, Set<String>> slices(GitSource source, ChosenVersions chosen, Plan plan) {
        Map<FileKind, Set<String>> slices = new HashMap<>();
        for (FileKind kind : setup.rules().own().isEmpty() ? source.kinds() : List.<FileKind>of()) {
            kind.pathsToCheck(source.repository(), chosen.commits(), plan.pairs())
                    .ifPresent(paths -> slices.put(kind, paths));
        }
        return slices;
    }

    public CheckResult ofHistory(History history) {
        try (TemporaryStore store = setup.stores().get()) {
            return ofStore(store.fill(history, setup.progress()));
        }
    }

    public CheckResult ofStore(MultiVersionModel model) {
        Optional<GitOrigin> origin = GitOrigin.of(model.origin());
        if (origin.isPresent()) {
            Optional<GitRepository> repository = origin.get().reopen();
            try {
                return ofStoredCommits(model, origin.get(), repository);
            } finally {
                repository.ifPresent(GitRepository::close);
            }
        }
        Matches matches = Matches.of(model, scope.on(model), setup);
        boolean lacksRules =
                matches.rules().all().isEmpty() && !setup.rules().analyses().equals(Set.of(Analysis.CONFLICTS));
        return result(
                matches,
                new Verdict(matches.findings(), List.of()),
                matches.check().merges(),
                lacksRules
                        ? List.of("No rule was given, so no violation was looked for; add some with --rules FILE.")
                        : List.of());
    }

    private CheckResult ofStoredCommits(MultiVersionModel model, GitOrigin origin, Optional<GitRepository> repository) {
        List<FileKind> kinds = origin.options().choose(setup.kinds());
        Scope whole = scope.on(model);
        Check check = model.check(whole);
        Optional<String> whyNoRepository = repository.isEmpty()
                ? Optional.of("the repository is no longer at " + origin.folder())
                : check.versions().stream()
                        .filter(version -> !repository.get().has(version.name()))
                        .map(version -> "the repository at " + origin.folder() + " lacks " + version.label())
                        .findFirst();
        if (whyNoRepository.isPresent()) {
            Matches matches = Matches.of(model, whole, setup);
            return result(
                    matches,
                    new Confirmation(matches, kinds, setup).without(whyNoRepository.get()),
                    check.merges(),
                    List.of(Coverage.ofVersions(check.versions(), check.merges().size())));
        }
        GitSource source = new GitSource(repository.orElseThrow(), kinds, origin.options(), setup.progress());
        Phrases phrases = new Phrases(name -> model.version(name).label(), UnaryOperator.identity());
        Plan plan =
                Plan.of(source.repository(), check.merges(), scope.judgesInFull(scope.namedIn(model)), setup, phrases);
        return confirmed(
                Matches.of(model, whole.only(plan.merges()), setup, source.repository(), kind -> plan.pairs()),
                plan,
                check.merges(),
                source,
                phrases);
    }

    private CheckResult confirmed(Matches matches, Plan plan, List<Merge> merges, GitSource source, Phrases phrases) {
        Verdict verdict =
                new Confirmation(matches, source.kinds(), setup).by(source.repository(), kind -> plan.pairs(), phrases);
        List<Version> versions = matches.check().versions();
        List<String> commits = versions.stream().map(Version::name).toList();
        source.kinds()
                .forEach(kind -> kind.warnings(source.repository(), commits, plan.merges(), phrases)
                        .forEach(setup.progress()::warn));
        Coverage coverage = new Coverage(source.repository(), source.kinds());
        List<String> sentences = new ArrayList<>(List.of(Coverage.ofVersions(versions, merges.size()) + " "
                + coverage.ofFiles(versions) + (merges.isEmpty() ? " " + Coverage.whyNoMerge(versions) : "")));
        coverage.ofUnreadChanges(plan.merges().stream()
                        .flatMap(merge -> Stream.of(merge.base(), merge.left(), merge.right()))
                        .distinct()
                        .toList())
                .ifPresent(sentences::add);
        sentences.addAll(coverage.ofLimits());
        coverage.ofUnstoredKinds(new GitOrigin(matches.model().origin()), versions)
                .ifPresent(sentence -> {
                    sentences.add(sentence);
                    setup.progress().warn(sentence);
                });
        return result(matches, verdict.and(ofLandings(plan, source, phrases)).and(plan.verdict()), merges, sentences);
    }

    /** A merge with the trunk is a landing on it. The trunk is what {@code --into} names, else as in a forecast. */
    private Verdict ofLandings(Plan plan, GitSource source, Phrases phrases) {
        Refs refs = new Refs(source.repository());
        String trunk = scope.into()
                .flatMap(refs::find)
                .or(refs::trunk)
                .map(Refs.NamedCommit::commit)
                .orElse("");
        List<Finding> findings = new ArrayList<>();
        plan.pairs().stream()
                .filter(pair -> pair.sides().contains(trunk))
                .forEach(pair -> setup.ofLanding(source, new Merge(trunk, pair.otherThan(trunk), pair.base()), phrases)
                        .forEach(finding -> findings.add(Findings.inMerges(finding, pair.merges()))));
        return new Verdict(findings, List.of());
    }

    private CheckResult result(Matches matches, Verdict verdict, List<Merge> merges, List<String> coverage) {
        ActiveRules.warnOfUnknownNames(setup, matches.rules().allBuiltIn());
        Map<String, Set<Merge>> byReason = new LinkedHashMap<>();
        verdict.unjudged()
                .forEach(open -> byReason.computeIfAbsent(open.reason(), reason -> new LinkedHashSet<>())
                        .add(open.merge()));
        boolean wordedByKinds = GitOrigin.of(matches.model().origin()).isPresent();
        return new CheckResult(
                verdict.findings(),
                byReason.entrySet().stream()
                        .map(open -> new Unjudged(open.getKey(), List.copyOf(open.getValue())))
                        .toList(),
                matches.check().versions(),
                merges,
                new CheckResult.Context(
                        matches.model().storedVersions().stream()
                                .collect(Collectors.toMap(Version::name, version -> version)),
                        matches.rules().levels(),
                        setup.rules().analyses(),
                        coverage,
                        wordedByKinds ? (finding, merge) -> finding.message() : matches.check()::describe,
                        wordedByKinds ? setup::causeOf : finding -> Optional.empty()));
    }
}
