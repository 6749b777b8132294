package dev.mergescope.internal.forecast;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Glob;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.git.Refs.NamedCommit;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The trunk and the branches that a scope chooses.
 *
 * @param branches by the date of their last commit, then by name
 * @param stale the commits of the branches that are too old to be looked at
 * @param localNames by the name of each ref, that name without its remote
 * @param strict as in the scope
 */
public record OpenBranches(
        NamedCommit trunk,
        List<OpenBranch> branches,
        Optional<OpenBranch> focus,
        Set<String> stale,
        Map<String, String> localNames,
        boolean strict) {
    private static final Duration FRESH = Duration.ofDays(90);

    /** {@code moved} has the refs that work trees put elsewhere. */
    static OpenBranches of(GitRepository repository, Map<String, String> moved, ForecastScope scope) {
        Refs refs = new Refs(repository, moved);
        NamedCommit trunk = scope.trunk().map(refs::resolve).orElseGet(() -> defaultTrunk(repository, refs));
        Instant trunkTime = repository.graph().time(refs.commits(List.of(trunk)).get(0));
        List<NamedCommit> known = Stream.concat(refs.branches().stream(), refs.pullRequests().stream())
                .toList();
        Optional<NamedCommit> focus = scope.focus().map(name -> asRef(refs.resolve(name), known));
        List<NamedCommit> named = Stream.concat(
                        focus.stream(),
                        scope.branches().stream()
                                .filter(name -> !Glob.isGlob(name))
                                .map(name -> asRef(refs.resolve(name), known)))
                .toList();
        Stream<NamedCommit> matched = scope.branches().isEmpty()
                ? known.stream()
                : scope.branches().stream().filter(Glob::isGlob).flatMap(glob -> refs.matching(glob).stream());
        Map<String, List<String>> names = new LinkedHashMap<>();
        Stream.concat(named.stream(), matched.filter(ref -> !isTrunk(ref, trunk, repository)))
                .distinct()
                .forEach(ref -> names.computeIfAbsent(ref.commit(), commit -> new ArrayList<>())
                        .add(ref.name()));
        Set<String> namedCommits = named.stream().map(NamedCommit::commit).collect(Collectors.toSet());
        List<OpenBranch> branches = names.entrySet().stream()
                .map(same -> new OpenBranch(
                        List.copyOf(same.getValue()), same.getKey(), namedCommits.contains(same.getKey())))
                .sorted(Comparator.comparing((OpenBranch branch) -> timeOf(branch, repository))
                        .thenComparing(OpenBranch::name))
                .toList();
        Instant staleBefore = scope.since().orElse(trunkTime.minus(FRESH));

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
                                && timeOf(branch, repository).isBefore(staleBefore))
                        .map(OpenBranch::commit)
                        .collect(Collectors.toSet()),
                known.stream()
                        .collect(Collectors.toMap(NamedCommit::name, NamedCommit::withoutRemote, (one, other) -> one)),
                scope.strict());
    }

    private static NamedCommit defaultTrunk(GitRepository repository, Refs refs) {
        return refs.trunk()
                .orElseThrow(() -> new MergescopeException(repository.folder()
                        + " has no trunk: no remote names a default branch, and no branch is called "
                        + String.join(", ", Refs.TRUNK_NAMES) + ". Name it with --trunk."));
    }

    /** A revision such as HEAD goes by the name of a branch that is there. */
    private static NamedCommit asRef(NamedCommit given, List<NamedCommit> known) {
        return given.fullName().startsWith("refs/")
                ? given
                : known.stream()
                        .filter(ref -> ref.commit().equals(given.commit()))
                        .findFirst()
                        .orElse(given);
    }

    /** A branch that was rebased or amended has an older form on its remote, or here, and only one of them will land. */
    Optional<OpenBranch> newerFormOf(OpenBranch branch, CommitGraph graph) {
        return branches.subList(branches.indexOf(branch) + 1, branches.size()).stream()
                .filter(later -> branch.names().stream()
                        .anyMatch(name -> later.names().stream()
                                .anyMatch(other -> isOnRemote(name, other) || isOnRemote(other, name))))
                .filter(later -> !graph.contains(later.commit(), branch.commit())
                        && !graph.contains(branch.commit(), later.commit()))
                .findFirst();
    }

    private boolean isOnRemote(String local, String remote) {
        return local.equals(localNames.get(remote));
    }

    /** The trunk under any of its names, as long as it has nothing new. */
    private static boolean isTrunk(NamedCommit ref, NamedCommit trunk, GitRepository repository) {
        return ref.withoutRemote().equals(trunk.withoutRemote())
                && repository.has(ref.commit())
                && repository.graph().contains(trunk.commit(), ref.commit());
    }

    /** A branch whose commits cannot be read comes last. It is told as unjudged. */
    private static Instant timeOf(OpenBranch branch, GitRepository repository) {
        try {
            return repository.graph().time(branch.commit());
        } catch (MergescopeException unreadable) {
            return Instant.MAX;
        }
    }

    /** Those of the trunk and all branches. */
    public Stream<String> commits() {
        return Stream.concat(Stream.of(trunk.commit()), branches.stream().map(OpenBranch::commit));
    }
}
