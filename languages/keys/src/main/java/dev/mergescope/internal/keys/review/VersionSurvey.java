package dev.mergescope.internal.keys.review;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.EntryReference;
import dev.mergescope.internal.keys.model.KeyClash;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.kind.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What is wrong in some commits, each taken alone.
 *
 * @param faultyPaths the files that take part in a fault
 * @param unreadable by path, the first commit that has the file so
 */
public record VersionSurvey(Set<String> faultyPaths, Map<String, UnreadableFile> unreadable) {
    private static final int MOST_WARNINGS = 10;

    /** A file that cannot be read, in a version. */
    public record UnreadableFile(String version, String blob, UnreadableText failure) {}

    /** Each commit is read as a change to the one before. */
    public static VersionSurvey of(FileTrees trees, List<String> commits) {
        VersionSurvey survey = new VersionSurvey(new TreeSet<>(), new TreeMap<>());
        String previous = null;
        for (String commit : commits) {
            List<FileChange> changes = trees.repository().changes(previous, commit, path -> !FilePaths.isFixture(path));
            FileTree tree = trees.of(commit);
            for (KeyFormat format : KeyFormats.ALL) {
                if (!format.spansFiles()) {
                    survey.add(format.entries(
                            tree, changes.stream().map(FileChange::path).toList()));
                } else if (!format.candidatesIn(tree).isEmpty()
                        && changes.stream().anyMatch(change -> format.isAffectedBy(change, trees))) {
                    survey.add(format.entries(
                            tree,
                            format.candidatesIn(tree).stream()
                                    .filter(path -> !FilePaths.isFixture(path))
                                    .toList()));
                }
            }
            for (FileChange change : changes) {
                Optional.ofNullable(change.after())
                        .ifPresent(blob -> KeyFormats.failureOf(trees, change.path(), blob)
                                .ifPresent(failure -> survey.unreadable.putIfAbsent(
                                        change.path(), new UnreadableFile(commit, blob, failure))));
            }
            previous = commit;
        }
        return survey;
    }

    private void add(List<KeyedEntry> entries) {
        KeyClash.among(entries).forEach(clash -> clash.entries().forEach(entry -> faultyPaths.add(entry.path())));
        entries.stream()
                .filter(entry -> entry.reference()
                        .filter(reference -> reference.status() == EntryReference.Status.MISSING)
                        .isPresent())
                .forEach(entry -> faultyPaths.add(entry.path()));
    }

    /** Names the unreadable files that someone is working on: those in which the commits differ, or of the only one. */
    public List<String> warnings(FileTrees trees, List<String> commits, Phrases phrases) {
        List<String> warnings = new ArrayList<>();
        unreadable.forEach((path, file) -> {
            boolean touched = commits.size() == 1
                    ? file.failure().isSyntaxError()
                    : commits.stream()
                            .anyMatch(commit -> !trees.of(commit).blob(path).equals(Optional.of(file.blob())));
            if (touched) {
                warnings.add(path + " in " + phrases.side(file.version()) + " "
                        + file.failure().clause().replaceFirst("\\.$", "")
                        + ". Its keys are not checked there; mend it, or leave it out with --exclude.");
            }
        });
        int more = warnings.size() - MOST_WARNINGS;
        return more <= 0
                ? warnings
                : Stream.concat(
                                warnings.stream().limit(MOST_WARNINGS),
                                Stream.of(Phrases.count(more, "more keyed file") + " cannot be read."))
                        .toList();
    }
}
