package dev.mergescope.internal.git.worktree;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.git.WorkTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** The work trees of one repository. Each is read again only when its HEAD has moved or it was forgotten. Not thread-safe. */
public final class WorkTrees {
    private final GitRepository repository;
    private final Map<Path, Checkout> known = new ConcurrentHashMap<>();

    /** {@code commit} has the uncommitted changes, if there are any. */
    private record Checkout(String ref, boolean detached, String head, String commit, Set<Path> folders) {}

    public WorkTrees(GitRepository repository) {
        this.repository = repository;
    }

    /**
     * Where the refs would be if each work tree committed all of its files.
     *
     * @param own the work tree whose HEAD is meant by {@code HEAD}
     * @param leftOut files that count as they are staged
     */
    public Map<String, String> movedRefs(Path own, Predicate<Path> leftOut) {
        try {
            List<Path> folders = WorkTree.foldersOf(repository);
            known.keySet().retainAll(folders);
            folders.parallelStream()
                    .forEach(folder -> read(folder, leftOut)
                            .ifPresentOrElse(checkout -> known.put(folder, checkout), () -> known.remove(folder)));
            Map<String, String> moved = new HashMap<>();
            for (Path folder : folders) {
                Checkout checkout = known.get(folder);
                if (checkout != null && (!checkout.commit().equals(checkout.head()) || isOnNoRef(checkout))) {
                    moved.putIfAbsent(checkout.ref(), checkout.commit());
                }
            }
            Optional.ofNullable(known.get(own))
                    .ifPresent(
                            checkout -> moved.put(Constants.HEAD, moved.getOrDefault(checkout.ref(), checkout.head())));
            return moved;
        } catch (IOException failure) {
            throw repository.unreadable(failure);
        }
    }

    /** Whether commits were made on a detached HEAD, as opposed to a look at a tag or an old commit. */
    private boolean isOnNoRef(Checkout checkout) {
        if (!checkout.detached()) {
            return false;
        }
        Refs refs = new Refs(repository);
        return Stream.of(refs.branches(), refs.pullRequests(), refs.tags())
                .flatMap(List::stream)
                .noneMatch(ref ->
                        repository.has(ref.commit()) && repository.graph().contains(ref.commit(), checkout.head()));
    }

    /** What {@code HEAD} means in a work tree of the repository. */
    public Map<String, String> headIn(Path folder) {
        try (WorkTree workTree = new WorkTree(folder)) {
            return Map.of(
                    Constants.HEAD, workTree.head().orElse(ObjectId.zeroId().name()));
        } catch (IOException failure) {
            throw repository.unreadable(failure);
        }
    }

    private Optional<Checkout> read(Path folder, Predicate<Path> leftOut) {
        try (WorkTree workTree = new WorkTree(folder)) {
            Optional<String> head = workTree.head();
            if (head.isEmpty() || workTree.isBetweenCommits()) {
                return Optional.empty();
            }
            Checkout earlier = known.get(folder);
            if (earlier != null
                    && earlier.head().equals(head.get())
                    && earlier.ref().equals(workTree.ref())) {
                return Optional.of(earlier);
            }
            UncommittedChanges changes = new UncommittedChanges(repository, workTree, leftOut);
            return Optional.of(new Checkout(
                    workTree.ref(),
                    workTree.isDetached(),
                    head.get(),
                    changes.commitOn(head.get()),
                    changes.folders()));
        } catch (IOException failure) {
            throw repository.unreadable(failure);
        }
    }

    /** The folders in which a change can matter, as far as the work trees have been read. */
    public Set<Path> folders() {
        return known.values().stream()
                .flatMap(checkout -> checkout.folders().stream())
                .collect(Collectors.toSet());
    }

    /** Forgets each work tree that has one of these folders. */
    public void forget(Set<Path> changed) {
        known.values().removeIf(checkout -> !Collections.disjoint(checkout.folders(), changed));
    }

    public void forgetAll() {
        known.clear();
    }
}
