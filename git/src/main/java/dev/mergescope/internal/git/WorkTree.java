package dev.mergescope.internal.git;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;

/** A folder in which a repository is checked out. It is only ever read. */
public final class WorkTree implements AutoCloseable {
    /** A work tree without a branch counts as one with this prefix and the work tree's name. */
    static final String DETACHED = "refs/worktrees/";

    private final Path folder;
    private final ExtendedFileRepository repository;

    public WorkTree(Path folder) {
        this.folder = folder;
        this.repository = RepositoryFolder.open(folder, true);
    }

    /** The main work tree first. One whose folder is gone is left out, as {@code git worktree prune} would drop it. */
    public static List<Path> foldersOf(GitRepository repository) throws IOException {
        Path common = repository.commonDirectory().toRealPath();
        List<Path> candidates = new ArrayList<>();
        Config config = repository.jgit().getConfig();
        if (!config.getBoolean("core", "bare", false)) {
            candidates.add(
                    common.resolve(Objects.requireNonNullElse(config.getString("core", null, "worktree"), "..")));
        }
        File[] linked = common.resolve("worktrees").toFile().listFiles();
        for (File entry :
                linked == null ? List.<File>of() : Stream.of(linked).sorted().toList()) {
            Path pointer = entry.toPath().resolve("gitdir");
            if (Files.isRegularFile(pointer)) {
                candidates.add(pointer.resolveSibling(Files.readString(pointer).strip())
                        .resolveSibling("."));
            }
        }
        candidates.add(repository.folder());
        Set<Path> folders = new LinkedHashSet<>();
        for (Path folder : candidates) {
            if (Files.exists(folder.resolve(Constants.DOT_GIT))
                    && RepositoryFolder.commonDirectoryOf(folder).equals(common)) {
                folders.add(folder.toRealPath());
            }
        }
        return List.copyOf(folders);
    }

    public Path folder() {
        return folder;
    }

    public Repository jgit() {
        return repository;
    }

    /** Nothing before the first commit. */
    public Optional<String> head() throws IOException {
        return Optional.ofNullable(repository.resolve(Constants.HEAD)).map(ObjectId::name);
    }

    public boolean isDetached() throws IOException {
        return !repository.checkedOut().startsWith(Constants.R_REFS);
    }

    /** The full name of the ref that a commit here would move, or one that stands for a detached HEAD. */
    public String ref() throws IOException {
        boolean isMain = repository.getDirectory().equals(repository.getCommonDirectory());
        return isDetached()
                ? DETACHED
                        + (isMain
                                ? folder.getFileName()
                                : repository.getDirectory().getName())
                : repository.checkedOut();
    }

    /** Whether a rebase or a bisection has checked out a state that is not meant to land. */
    public boolean isBetweenCommits() throws IOException {
        return isDetached()
                && Stream.of("rebase-merge", "rebase-apply", "BISECT_LOG")
                        .anyMatch(name -> new File(repository.getDirectory(), name).exists());
    }

    @Override
    public void close() {
        repository.close();
    }
}
