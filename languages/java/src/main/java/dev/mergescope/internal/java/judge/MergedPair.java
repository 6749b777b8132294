package dev.mergescope.internal.java.judge;

import dev.mergescope.Location;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.git.merge.MergedTree.Paths;
import dev.mergescope.internal.git.merge.TextConflict;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Pair;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Java files of two sides and of their merge. */
final class MergedPair {
    final Side left;
    final Side right;

    /** The paths whose content a person has to decide. */
    final Set<String> conflicted = new HashSet<>();

    private final Pair pair;
    private final Sources sources;
    private final Function<String, Paths> pathsOnSides;

    MergedPair(Pair pair, Sources sources) {
        this.pair = pair;
        this.sources = sources;
        this.left = side(pair.left());
        this.right = side(pair.right());
        MergedTree tree = pair.tree().get();
        this.pathsOnSides = tree::pathsOf;
        tree.conflicts().stream()
                .filter(TextConflict::leavesContentOpen)
                .forEach(conflict -> conflicted.addAll(
                        List.of(conflict.left().path(), conflict.right().path())));
    }

    private Side side(String commit) {
        return new Side(commit, sources.snapshot(commit));
    }

    Pair pair() {
        return pair;
    }

    /** Git's merge, with any text conflicts decided for the left side. */
    String resultCommit() {
        return pair.results().get(0);
    }

    /** The sides that a fault must be new to. */
    List<Side> judgedAgainst() {
        return pair.isLanding() ? List.of(left) : List.of(left, right);
    }

    /** The merge with its text conflicts decided for the left side, at index 0, or for the right one. */
    Side result(int index) {
        Side result = side(pair.results().get(index));
        Map<String, @Nullable SourceFile> whole = new HashMap<>();
        for (String path : conflicted) {
            SourceFile file = result.snapshot().find(path);
            // Taking one side's half of a conflict can cut a statement in two, which is no fault of the merge.
            if (file != null && !file.isReadable()) {
                Optional.ofNullable((index == 0 ? left : right).snapshot().find(path))
                        .ifPresent(own -> whole.put(path, own));
            }
        }
        return new Side(result.version(), result.snapshot().with(whole));
    }

    /** A merged file as a side has it. One that was moved without the other side changing it is known by its name. */
    Optional<SourceFile> counterpart(SourceFile file, Snapshot merged, Side side) {
        Paths paths = pathsOnSides.apply(file.path());
        return Optional.ofNullable(side.snapshot().find(side.equals(left) ? paths.left() : paths.right()))
                .or(() -> side.snapshot().named(file.name()).stream()
                        .filter(moved -> merged.find(moved.path()) == null)
                        .findFirst());
    }

    /** From a place in a result to the side that has the line. */
    Location onSide(Location merged) {
        return pair.onSide(sources.repository(), merged);
    }

    /** An earlier state of the right side counts as that side. */
    Side opposite(Side side) {
        return side.equals(left) ? right : left;
    }

    /** Whether the branch has only merged since that earlier state of its own, as far as these files go. */
    boolean isUnmendedSince(Side earlier, Set<String> paths) {
        GitRepository repository = sources.repository();
        CommitGraph graph = repository.graph();
        return !earlier.equals(left)
                && graph.between(pair.left(), pair.right()).stream()
                        .filter(commit -> !graph.contains(earlier.version(), commit)
                                && graph.parents(commit).size() == 1)
                        .allMatch(commit -> repository
                                .changes(
                                        graph.parents(commit).get(0),
                                        commit,
                                        path -> paths.contains(path) || BuildFiles.isBuildFile(path))
                                .isEmpty());
    }

    /** The states of a landing's branch just before each time that it merged the trunk, the oldest first. */
    Stream<Side> beforeTrunkWasMerged() {
        CommitGraph graph = sources.repository().graph();
        Predicate<String> isOnTrunk = commit -> graph.contains(pair.left(), commit);
        return graph.between(pair.left(), pair.right()).stream()
                .map(graph::parents)
                .filter(parents -> parents.stream().anyMatch(isOnTrunk))
                .flatMap(parents -> parents.stream().filter(isOnTrunk.negate()))
                .map(this::side);
    }
}
