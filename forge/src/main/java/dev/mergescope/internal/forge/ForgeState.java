package dev.mergescope.internal.forge;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.git.RemoteClone;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that the verdicts depend on: the open pull requests, and where their refs and their targets are. */
public record ForgeState(List<PullRequest> requests, RemoteClone.RemoteRefs refs) {
    public String defaultCommit() {
        return requireNonNull(refs.commits().get(refs.head()));
    }

    public String defaultBranch() {
        return refs.head().replaceFirst("^refs/heads/", "");
    }

    Optional<String> commitOf(String ref) {
        return Optional.ofNullable(refs.commits().get(ref));
    }

    /** The refs that decide whether it can land alone. The default branch has the settings. */
    List<String> refsOf(PullRequest request) {
        return List.of(refs.head(), request.targetRef(), request.ref());
    }

    /** The names of what is otherwise in the later state. */
    List<String> changesIn(ForgeState later) {
        Stream<String> targets = requests.stream()
                .filter(request -> !commitOf(request.targetRef()).equals(later.commitOf(request.targetRef())))
                .map(PullRequest::target);
        Stream<String> others = Stream.concat(requests.stream(), later.requests.stream())
                .filter(request -> !requests.contains(request)
                        || !later.requests.contains(request)
                        || !commitOf(request.ref()).equals(later.commitOf(request.ref())))
                .map(PullRequest::name);
        return Stream.of(
                        Stream.of(defaultBranch())
                                .filter(name -> !defaultCommit().equals(later.defaultCommit())),
                        targets,
                        others)
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** Those for the trunks that the globs name, and those that are stacked on one of them. Without globs, all. */
    List<PullRequest> forTrunks(List<String> globs) {
        Set<PullRequest> chosen = requests.stream()
                .filter(request -> globs.isEmpty()
                        || globs.stream().anyMatch(new Refs.NamedCommit(request.targetRef(), "")::matches))
                .collect(Collectors.toCollection(HashSet::new));
        boolean grows = true;
        while (grows) {
            Set<String> below = chosen.stream()
                    .filter(request -> !request.fork())
                    .map(PullRequest::source)
                    .collect(Collectors.toSet());
            grows = chosen.addAll(requests.stream()
                    .filter(request -> below.contains(request.target()))
                    .toList());
        }
        return requests.stream().filter(chosen::contains).toList();
    }
}
