package dev.mergescope.internal.keys.model;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One tool's files, with that tool's notion of scope and of "the same". */
public interface KeyFormat {
    /** Names the file with its rules. */
    String ruleFile();

    /** What reads the file, if its path lets it be one of this format's. */
    Optional<FileParser<?>> parserOf(String path);

    List<KeyedEntry> entries(FileTree tree, String path);

    /** Whether a file's entries depend on other files, or can share keys with theirs. */
    default boolean spansFiles() {
        return true;
    }

    /** Whether the change can alter an entry, in its own file or in another. */
    default boolean isAffectedBy(FileChange change, FileTrees trees) {
        return parserOf(change.path())
                .filter(parser -> Stream.concat(Stream.ofNullable(change.before()), Stream.ofNullable(change.after()))
                        .anyMatch(
                                blob -> trees.parse(parser, change.path(), blob).isRecognised()))
                .isPresent();
    }

    /** The files that can have a new fault when these have changed. */
    default Collection<String> scopeOf(FileTree tree, Set<String> changed) {
        return changed;
    }

    /**
     * Advice on a key that none of these entries takes, such as "the next free version is 4".
     *
     * @param taken the entries of the key's scope, in all open branches
     */
    default Optional<String> nextFree(KeyedEntry entry, UniqueKey key, List<KeyedEntry> taken) {
        return Optional.empty();
    }

    /** The tree's files that may be of this format. */
    default List<String> candidatesIn(FileTree tree) {
        return tree.derived(
                this,
                () -> tree.paths().stream()
                        .filter(path -> parserOf(path).isPresent())
                        .toList());
    }

    default List<KeyedEntry> entries(FileTree tree, Collection<String> paths) {
        return paths.stream()
                .distinct()
                .sorted()
                .filter(path -> parserOf(path).isPresent() && tree.blob(path).isPresent())
                .flatMap(path -> entries(tree, path).stream())
                .toList();
    }
}
