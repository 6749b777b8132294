package dev.mergescope.internal.git;

import dev.mergescope.MergescopeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.util.RawParseUtils;

/** Finds and opens the repository that a path lies in. */
public final class RepositoryFolder {
    private RepositoryFolder() {}

    /** The nearest folder at or above the path that is a work tree or a git directory. */
    public static Optional<Path> around(Path path) {
        if (!Files.exists(path)) {
            return Optional.empty();
        }
        try {
            for (Path folder = path.toRealPath(); folder != null; folder = folder.getParent()) {
                Path dotGit = folder.resolve(".git");
                if (Files.isRegularFile(dotGit) || isGitDirectory(dotGit) || isGitDirectory(folder)) {
                    return Optional.of(folder);
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new MergescopeException("Cannot read " + path + ". Check its permissions.", e);
        }
    }

    private static boolean isGitDirectory(Path folder) {
        return Files.isRegularFile(folder.resolve("HEAD"))
                && (Files.isDirectory(folder.resolve("objects")) || Files.isRegularFile(folder.resolve("commondir")));
    }

    /** The git directory that all work trees of the folder's repository share. */
    public static Path commonDirectoryOf(Path folder) throws IOException {
        return commonDirectory(gitDirectory(folder)).toRealPath();
    }

    static ExtendedFileRepository open(Path folder) {
        return open(folder, false);
    }

    static ExtendedFileRepository open(Path folder, boolean withWorkTree) {
        ReadOnlyJGit.install();
        try {
            Path gitDirectory = gitDirectory(folder);
            refuseUnreadableFormat(folder, commonDirectory(gitDirectory));
            FileRepositoryBuilder builder = new FileRepositoryBuilder()
                    .setGitDir(gitDirectory.toFile())
                    .setGitCommonDir(commonDirectory(gitDirectory).toFile());
            return new ExtendedFileRepository(
                    (withWorkTree ? builder.setWorkTree(folder.toFile()) : builder.setBare()).setup());
        } catch (IOException | IllegalArgumentException e) {
            throw new MergescopeException(
                    "Cannot open the git repository " + folder + ": " + e.getMessage()
                            + ". See whether 'git fsck' works there.",
                    e);
        }
    }

    private static Path gitDirectory(Path folder) throws IOException {
        Path dotGit = folder.resolve(".git");
        if (!Files.isRegularFile(dotGit)) {
            return isGitDirectory(dotGit) ? dotGit : folder;
        }
        Path linked = folder.resolve(
                Files.readString(dotGit).replaceFirst("^gitdir:", "").strip());
        if (!isGitDirectory(linked)) {
            throw new MergescopeException(dotGit + " points to " + linked + ", which is no git directory. "
                    + "If the repository was moved, run 'git worktree repair' in it.");
        }
        return linked.toRealPath();
    }

    private static Path commonDirectory(Path gitDirectory) throws IOException {
        Path pointer = gitDirectory.resolve("commondir");
        return Files.isRegularFile(pointer)
                ? gitDirectory.resolve(Files.readString(pointer).strip()).toRealPath()
                : gitDirectory;
    }

    /** JGit would take the refs of a SHA-256 repository for broken ones, and see an empty repository. */
    private static void refuseUnreadableFormat(Path folder, Path commonDirectory) throws IOException {
        Path file = commonDirectory.resolve("config");
        if (!Files.isRegularFile(file)) {
            return;
        }
        Config config = new Config();
        try {
            config.fromText(RawParseUtils.decode(Files.readAllBytes(file)).replace("\uFEFF", ""));
        } catch (ConfigInvalidException e) {
            throw new MergescopeException(file + " is no valid git configuration: " + e.getMessage() + ". Mend it.", e);
        }
        String format = config.getString("extensions", null, "objectformat");
        if (format != null && !format.equalsIgnoreCase("sha1")) {
            throw new MergescopeException(folder + " names its objects by " + format + ", and JGit reads only SHA-1. "
                    + "Check a converted copy; in that repository, run: git init --bare --object-format=sha1 ../copy.git"
                    + " && git fast-export --all --signed-tags=strip | git -C ../copy.git fast-import");
        }
    }
}
