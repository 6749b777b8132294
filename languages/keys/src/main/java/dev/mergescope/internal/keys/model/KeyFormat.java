package dev.mergescope.internal.keys.model;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads one tool's files into definitions and references, with that tool's notion of scope. It judges nothing. */
public interface KeyFormat {
    /** What reads the file, if its path lets it be one of this format's. */
    Optional<FileParser<?>> parserOf(String path);

    /** The entries of a file that has a parser. */
    List<KeyedEntry> read(FileTree tree, String path);

    /** Whether a file's entries depend on other files, or can share keys with theirs. */
    default boolean spansFiles() {
        return true;
    }

    /** Whether a file that it reads needs no other check, and so is not listed as unchecked code. */
    default boolean standsForChecker(String path) {
        return true;
    }

    /** Whether a change matters just where it changes entries. Otherwise any change to one of its files does. */
    default boolean dependsOnEntriesAlone() {
        return false;
    }

    /** Names the files that decide together which keys each of them takes, such as the migrations of one app. */
    default String unitOf(FileTree tree, String path) {
        return path;
    }

    /** If not, the tree has no entries, and nothing is read to learn that. */
    default boolean appliesTo(FileTree tree) {
        return true;
    }

    /** Whether the change can alter an entry, in its own file or in another. */
    default boolean isAffectedBy(FileChange change, FileTrees trees) {
        return parserOf(change.path())
                .filter(parser -> trees.differs(parser, change))
                .isPresent();
    }

    default boolean isAffectedBy(List<FileChange> changes, FileTrees trees) {
        return changes.stream().anyMatch(change -> isAffectedBy(change, trees));
    }

    /** What the file's entries leave out or take on trust, as the message of a gap. */
    default Optional<String> omission(FileTree tree, String path) {
        return Optional.empty();
    }

    /** The same for what only matters where one side changes the file and the other side's change meets it. */
    default Optional<String> unreadPart(FileTree tree, String path) {
        return Optional.empty();
    }

    /**
     * Advice on a key that none of these entries takes, such as "the next free version is 4".
     *
     * @param taken the entries of the entry's unit, in all open branches
     */
    default Optional<String> nextFree(KeyedEntry entry, List<KeyedEntry> taken) {
        return Optional.empty();
    }

    default Set<String> filesIn(FileTree tree) {
        return tree.filesOf(this, this::parserOf);
    }

    default Map<String, List<String>> filesByUnit(FileTree tree) {
        return tree.derived(
                this, "units", () -> filesIn(tree).stream().collect(Collectors.groupingBy(path -> unitOf(tree, path))));
    }

    /** None for a file that is absent, or of another format. */
    default List<KeyedEntry> entries(FileTree tree, String path) {
        return parserOf(path).isEmpty() || tree.blob(path).isEmpty()
                ? List.of()
                : tree.derived(this, "entries of " + path, () -> read(tree, path));
    }

    default Stream<KeyedEntry> entries(FileTree tree, Collection<String> paths) {
        return paths.stream().flatMap(path -> entries(tree, path).stream());
    }
}
