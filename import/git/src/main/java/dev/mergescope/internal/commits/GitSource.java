package dev.mergescope.internal.commits;

import dev.mergescope.History;
import dev.mergescope.Progress;
import dev.mergescope.Version;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.kind.FileKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A git repository, and the kinds of file to read of it. Closing it closes the repository. */
public record GitSource(GitRepository repository, List<FileKind> kinds, ReadOptions options, Progress progress)
        implements AutoCloseable {
    /** Whether the path is a folder, or a file of a kind's, inside a repository. A history file there is neither. */
    public static boolean isSource(Path path, List<FileKind> kinds) {
        boolean fits = Files.isDirectory(path)
                || path.endsWith(".git")
                || kinds.stream().anyMatch(kind -> kind.descriptor().mustRead().test(path.toString()));
        return fits && GitRepository.isAround(path);
    }

    public static GitSource open(Path path, List<FileKind> available, ReadOptions options, Progress progress) {
        List<FileKind> kinds = options.choose(available);
        return new GitSource(GitRepository.open(path, options.filter()), kinds, options, progress);
    }

    /** Every commit that a branch or a tag reaches. The store remembers the kinds' {@code settings} for the next import. */
    public History wholeHistory(Map<String, List<String>> settings) {
        Refs refs = new Refs(repository);
        RefLabels labels = new RefLabels(refs, List.of(), List.of());
        List<Version> versions = ChosenVersions.wholeHistory(repository, refs).stream()
                .map(commit -> labels.version(commit, repository.graph().parents(commit)))
                .toList();
        return new GitHistory(
                repository, kinds, versions, Map.of(), options.toStored(), GitOrigin.notesOn(settings), progress);
    }

    public History wholeHistory() {
        return wholeHistory(Map.of());
    }

    /** Just these versions, parents first. A parent may be any earlier one, so they fit only a store of their own. */
    public History historyOf(List<Version> versions) {
        return new GitHistory(repository, kinds, versions, Map.of(), options.toStored(), Map.of(), progress);
    }

    /** The same with only the kinds that have a slice. */
    public History historyOf(List<Version> versions, Map<FileKind, Slice> slices) {
        List<FileKind> sliced = kinds.stream().filter(slices::containsKey).toList();
        return new GitHistory(repository, sliced, versions, slices, options.toStored(), Map.of(), progress);
    }

    @Override
    public void close() {
        repository.close();
    }
}
