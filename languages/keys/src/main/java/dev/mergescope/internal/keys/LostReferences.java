package dev.mergescope.internal.keys;

import dev.mergescope.Location;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.kind.Pair;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells what took away the target of a reference that git's merge of a pair does not resolve. */
record LostReferences(FileTrees trees, Pair pair) {
    private static final Pattern DEPENDENCIES = Pattern.compile(
            "pom\\.xml|.*\\.(?:gradle(?:\\.kts)?|toml|lock|bazel|sbt|cmake)|BUILD|buf\\..*|requirements.*|setup\\.(?:py|cfg)|go\\.mod|package\\.json|Makefile|CMakeLists\\.txt");

    /**
     * @param former the reference as a commit before the merge resolves it
     * @param remover the side that does not
     */
    record Loss(KeyReference former, String resolvedIn, String remover) {}

    /** Nothing if no side resolves it, or if a library may provide it now. {@code place} is on a side. */
    Optional<Loss> of(KeyReference now, Location place, boolean own) {
        String side = place.version();
        Optional<Loss> loss = own
                ? resolved(now, place.path(), pair.left(), pair.right())
                        .filter(any -> now.status() == KeyReference.Status.MISSING)
                        .or(() -> beforeMergingTrunk(now, place.path()))
                : resolved(now, place.path(), side, pair.otherThan(side));
        // A side that deletes its copy of a file and goes on naming it takes it from a library now.
        return loss.filter(found -> now.status() == KeyReference.Status.MISSING
                || (found.former().doubts().containsAll(now.doubts()) && !takesFromLibrary(found.remover(), now)));
    }

    private Optional<Loss> resolved(KeyReference now, String path, String commit, String remover) {
        return KeyFormats.referencesIn(trees.of(commit), List.of(path))
                .filter(former -> former.phrase().equals(now.phrase()) && former.status() == KeyReference.Status.FOUND)
                .findFirst()
                .map(former -> new Loss(former, commit, remover));
    }

    /** A branch that has merged the trunk in has the loss by itself, unless it has added a library for it since. */
    private Optional<Loss> beforeMergingTrunk(KeyReference now, String path) {
        if (trees.changes(pair.base(), pair.right()).stream()
                .filter(file -> !file.path().equals(path))
                .anyMatch(file ->
                        DEPENDENCIES.matcher(FilePaths.name(file.path())).matches())) {
            return Optional.empty();
        }
        return trees.repository().changesOf(pair.base(), pair.right(), path).stream()
                .flatMap(commit -> resolved(now, path, commit, pair.left()).stream())
                .filter(loss -> trees.repository().graph().bases(loss.resolvedIn(), pair.left()).stream()
                        .anyMatch(base ->
                                declares(base, loss) && (!declares(pair.left(), loss) || trunkChangesFile(base, loss))))
                .findFirst();
    }

    /** A reference to a member of a Java class leads to its file, which stays. */
    private boolean trunkChangesFile(String base, Loss loss) {
        String target = String.valueOf(loss.former().target());
        String path = KeyedIds.pathOf(target);
        return target.equals(KeyedIds.ofFile(path))
                && !trees.of(base).blob(path).equals(trees.of(pair.left()).blob(path));
    }

    boolean declares(String commit, Loss loss) {
        String target = loss.former().target();
        return target != null
                && (target.endsWith("/")
                        ? !trees.of(commit).pathsBelow(KeyedIds.pathOf(target)).isEmpty()
                        : KeyFormats.locate(trees.of(commit), target).isPresent());
    }

    /** Whether the remover has changed the file that still declares the target, as by making it local. */
    boolean hides(Loss loss) {
        return Optional.ofNullable(loss.former().target())
                .map(KeyedIds::pathOf)
                .filter(path -> !trees.of(loss.remover())
                        .blob(path)
                        .equals(trees.of(pair.base()).blob(path)))
                .isPresent();
    }

    private boolean takesFromLibrary(String side, KeyReference now) {
        FileTree tree = trees.of(side);
        return KeyFormats.of(trees).stream()
                .filter(KeyFormat::spansFiles)
                .flatMap(format -> KeyFormats.referencesIn(tree, format.filesIn(tree)))
                .anyMatch(other -> other.status() == KeyReference.Status.ABSENT
                        && other.phrase().equals(now.phrase()));
    }
}
