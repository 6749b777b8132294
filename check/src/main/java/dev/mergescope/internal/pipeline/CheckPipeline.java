package dev.mergescope.internal.pipeline;

import dev.mergescope.Analysis;
import dev.mergescope.Check;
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
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.result.CheckResult;
import dev.mergescope.result.Unjudged;
import dev.mergescope.rules.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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
            Screening screening = screening(source, chosen.labels()::of, kind -> Map.of());
            Plan plan = Plan.of(merges, trunkOf(repository), scope.judgesInFull(chosen.named()), screening);
            Judge judge = new Judge(screening, plan.pairs(), () -> store, chosen.labels()::version);
            List<String> parentsFirst = List.copyOf(
                    repository.graph().restrictedTo(chosen.commits()).keySet());
            return result(judge.ofVersions(parentsFirst, scope), plan, merges, source);
        }
    }

    private Screening screening(
            GitSource source, UnaryOperator<String> labels, Function<FileKind, Map<String, String>> notes) {
        return new Screening(source, setup, new Phrases(labels, UnaryOperator.identity()), notes);
    }

    /** What {@code --into} names, else as in a forecast. */
    private String trunkOf(GitRepository repository) {
        Refs refs = new Refs(repository);
        return scope.into()
                .flatMap(refs::find)
                .or(refs::trunk)
                .map(Refs.NamedCommit::commit)
                .orElse("");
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
        Matches matches = Matches.of(model, scope.on(model), setup, Matches.BuiltIn.ALL);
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
            Matches matches = Matches.of(model, whole, setup, Matches.BuiltIn.ALL);
            return result(
                    matches,
                    new Unconfirmed(matches, setup, whyNoRepository.get()).verdict(kinds, check.merges()),
                    check.merges(),
                    List.of(Coverage.ofVersions(check.versions(), check.merges().size())));
        }
        GitSource source = new GitSource(repository.orElseThrow(), kinds, origin.options(), setup.progress());
        Set<String> names = model.storedVersions().stream().map(Version::name).collect(Collectors.toSet());
        Screening screening = screening(
                source, name -> names.contains(name) ? model.version(name).label() : name, origin::notesOf);
        Plan plan = Plan.of(
                check.merges(), trunkOf(source.repository()), scope.judgesInFull(scope.namedIn(model)), screening);
        List<TemporaryStore> opened = new ArrayList<>();
        try {
            Judge judge = new Judge(
                    screening,
                    plan.pairs(),
                    () -> {
                        opened.add(setup.stores().get());
                        return opened.get(0);
                    },
                    (commit, parents) -> new Version(commit, parents, List.of(), List.of(), Map.of()));
            return result(judge.ofStore(model, whole, scope), plan, check.merges(), source);
        } finally {
            opened.forEach(TemporaryStore::close);
        }
    }

    private CheckResult result(Judge.Judgement judgement, Plan plan, List<Merge> merges, GitSource source) {
        Matches matches = judgement.matches().orElseThrow();
        List<Version> versions = matches.check().versions();
        Coverage coverage = new Coverage(source);
        List<String> sentences = new ArrayList<>(List.of(Coverage.ofVersions(versions, merges.size()) + " "
                + coverage.ofFiles(versions) + (merges.isEmpty() ? " " + Coverage.whyNoMerge(versions) : "")));
        coverage.ofUnreadChanges(plan.pairs().keySet().stream()
                        .flatMap(pair -> Stream.of(pair.base(), pair.left(), pair.right()))
                        .distinct()
                        .toList())
                .ifPresent(sentences::add);
        sentences.addAll(Coverage.ofGaps(judgement.verdict().gaps()));
        coverage.ofUnstoredKinds(new GitOrigin(matches.model().origin()), versions)
                .ifPresent(sentence -> {
                    sentences.add(sentence);
                    setup.progress().warn(sentence);
                });
        Set<String> results = matches.model().storedVersions().stream()
                .map(Version::name)
                .filter(commit ->
                        source.repository().has(commit) && !source.repository().isCommitted(commit))
                .collect(Collectors.toSet());
        CheckResult result = result(matches, judgement.verdict().and(plan.verdict()), merges, sentences);
        result.context().history().keySet().removeAll(results);
        return result;
    }

    private CheckResult result(Matches matches, Verdict verdict, List<Merge> merges, List<String> coverage) {
        ActiveRules.warnOfUnknownNames(setup, matches.rules().allBuiltIn().map(Rule::name));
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
