package dev.mergescope.internal.forecast;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs.NamedCommit;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One trunk and the branches that are for it.
 *
 * @param branches in their {@link #order}
 * @param stale the commits of the branches that are too old to be looked at
 * @param localNames by the name of each ref, that name without its remote
 */
public record OpenBranches(
        NamedCommit trunk,
        List<OpenBranch> branches,
        Optional<OpenBranch> focus,
        Set<String> stale,
        Map<String, String> localNames,
        LandingPolicy policy) {
    /** Drafts come last. */
    public static Comparator<OpenBranch> order(GitRepository repository) {
        return Comparator.comparing(OpenBranch::draft)
                .thenComparing(branch -> timeOf(branch, repository))
                .thenComparing(OpenBranch::name);
    }

    Set<String> drafts() {
        return branches.stream()
                .filter(OpenBranch::draft)
                .map(OpenBranch::commit)
                .collect(Collectors.toSet());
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

    /** A branch whose commits cannot be read comes last. It is told as unjudged. */
    static Instant timeOf(OpenBranch branch, GitRepository repository) {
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
