package dev.mergescope.internal.forecast;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Glob;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.git.Refs.NamedCommit;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the trunks and the branches that a scope means, and which trunk each branch is for. */
public final class BranchChoice {
    private static final Duration FRESH = Duration.ofDays(90);

    private final GitRepository repository;
    private final Map<String, String> moved;
    private final ForecastScope scope;
    private final Refs refs;
    private final List<NamedCommit> known;

    /** {@code moved} has the refs that work trees put elsewhere. */
    BranchChoice(GitRepository repository, Map<String, String> moved, ForecastScope scope) {
        this.repository = repository;
        this.moved = moved;
        this.scope = scope;
        this.refs = new Refs(repository, moved);
        this.known = Stream.concat(refs.branches().stream(), refs.pullRequests().stream())
                .toList();
    }

    /** Those that names and globs stand for. A glob may match none, as before a first release. */
    public static List<NamedCommit> trunks(GitRepository repository, Refs refs, List<String> given) {
        Map<String, NamedCommit> byName = new LinkedHashMap<>();
        for (String name : given.stream()
                .flatMap(list ->
                        !list.contains(",") || refs.find(list).isPresent() ? Stream.of(list) : Glob.listed(list))
                .toList()) {
            if (!Glob.isGlob(name)) {
                NamedCommit trunk = refs.resolve(name);
                byName.putIfAbsent(trunk.withoutRemote(), trunk);
                continue;
            }
            // A local copy that is behind its remote is not what branches land on.
            refs.branches().stream()
                    .filter(ref -> ref.matches(name))
                    .forEach(ref -> byName.merge(
                            ref.withoutRemote(),
                            ref,
                            (first, other) -> isTrunk(other, first, repository) ? first : other));
        }
        if (given.isEmpty()) {
            refs.trunk().ifPresent(trunk -> byName.put(trunk.withoutRemote(), trunk));
        }
        return List.copyOf(byName.values());
    }

    /** For the first trunk and each that has a branch; with a focus, only for its trunk. */
    List<OpenBranches> byTrunk() {
        List<NamedCommit> trunks = trunks(repository, refs, scope.trunks());
        if (refs.commits(trunks).isEmpty()) {
            throw new MergescopeException(repository.folder() + " has no trunk: "
                    + (scope.trunks().isEmpty()
                            ? "no remote names a default branch, and no branch is called "
                                    + String.join(", ", Refs.TRUNK_NAMES)
                            : "no branch matches " + String.join(",", scope.trunks()))
                    + ". Name it with --trunk.");
        }
        Optional<NamedCommit> focus = scope.focus().map(name -> asRef(refs.resolve(name)));
        Map<NamedCommit, List<OpenBranch>> byTrunk =
                branches(trunks, focus).stream().collect(Collectors.groupingBy(branch -> trunkFor(branch, trunks)));
        return trunks.stream()
                .filter(trunk -> trunk.equals(trunks.get(0)) || byTrunk.containsKey(trunk))
                .map(trunk -> open(trunk, byTrunk.getOrDefault(trunk, List.of()), focus))
                .filter(open -> open.focus().isPresent() == focus.isPresent())
                .toList();
    }

    private List<OpenBranch> branches(List<NamedCommit> trunks, Optional<NamedCommit> focus) {
        List<NamedCommit> named = Stream.concat(
                        focus.stream(),
                        scope.branches().stream()
                                .filter(name -> !Glob.isGlob(name))
                                .map(name -> asRef(refs.resolve(name)))
                                .filter(this::isIncluded))
                .toList();
        Stream<NamedCommit> matched = scope.branches().isEmpty()
                ? known.stream()
                : scope.branches().stream().filter(Glob::isGlob).flatMap(glob -> refs.matching(glob).stream());
        Map<String, List<String>> names = new LinkedHashMap<>();
        Stream.concat(
                        named.stream(),
                        matched.filter(this::isIncluded)
                                .filter(ref -> trunks.stream().noneMatch(trunk -> isTrunk(ref, trunk, repository))))
                .distinct()
                .forEach(ref -> names.computeIfAbsent(ref.commit(), commit -> new ArrayList<>())
                        .add(ref.name()));
        Set<String> namedCommits = named.stream().map(NamedCommit::commit).collect(Collectors.toSet());
        return names.entrySet().stream()
                .map(same -> new OpenBranch(
                        List.copyOf(same.getValue()), same.getKey(), namedCommits.contains(same.getKey())))
                .sorted(OpenBranches.order(repository))
                .toList();
    }

    private boolean isIncluded(NamedCommit ref) {
        return scope.excluded().stream().noneMatch(ref::matches);
    }

    /** The one that lacks the fewest of its commits, and of those the first. */
    private NamedCommit trunkFor(OpenBranch branch, List<NamedCommit> trunks) {
        return trunks.size() == 1 || OpenBranches.timeOf(branch, repository).equals(Instant.MAX)
                ? trunks.get(0)
                : Collections.min(
                        trunks,
                        Comparator.comparing(trunk -> repository
                                .graph()
                                .between(trunk.commit(), branch.commit())
                                .size()));
    }

    private OpenBranches open(NamedCommit trunk, List<OpenBranch> branches, Optional<NamedCommit> focus) {
        Instant staleBefore =
                scope.since().orElseGet(() -> lastCommitTimeOf(trunk).minus(FRESH));
        return new OpenBranches(
                trunk,
                branches,
                focus.flatMap(ref -> branches.stream()
                        .filter(branch -> branch.commit().equals(ref.commit()))
                        .findFirst()),
                branches.stream()
                        .filter(branch -> !branch.named()
                                && branch.names().stream()
                                        .noneMatch(name -> moved.containsKey("refs/heads/" + name)
                                                || moved.containsKey("refs/" + name))
                                && OpenBranches.timeOf(branch, repository).isBefore(staleBefore))
                        .map(OpenBranch::commit)
                        .collect(Collectors.toSet()),
                known.stream()
                        .collect(Collectors.toMap(NamedCommit::name, NamedCommit::withoutRemote, (one, other) -> one)),
                scope.policy());
    }

    /** Typing in the trunk's work tree must not make old branches stale, which would hide their breaks. */
    private Instant lastCommitTimeOf(NamedCommit trunk) {
        NamedCommit committed = moved.isEmpty()
                ? trunk
                : new Refs(repository).find(trunk.fullName()).orElse(trunk);
        return repository.graph().time(committed.commit());
    }

    /** A revision such as HEAD goes by the name of a branch that is there. */
    private NamedCommit asRef(NamedCommit given) {
        return given.fullName().startsWith("refs/")
                ? given
                : known.stream()
                        .filter(ref -> ref.commit().equals(given.commit()))
                        .findFirst()
                        .orElse(given);
    }

    /** The trunk under any of its names, as long as it has nothing new. */
    private static boolean isTrunk(NamedCommit ref, NamedCommit trunk, GitRepository repository) {
        return ref.withoutRemote().equals(trunk.withoutRemote())
                && repository.has(ref.commit())
                && repository.graph().contains(trunk.commit(), ref.commit());
    }
}
