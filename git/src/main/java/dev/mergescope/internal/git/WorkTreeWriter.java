package dev.mergescope.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheCheckout;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.dircache.InvalidPathException;
import org.eclipse.jgit.errors.CheckoutConflictException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;

/**
 * Checks a commit out, which may exist only in memory. Builds ask git for versions and changed files, so the folder
 * becomes a repository of its own, as {@code git clone --shared} makes one. It has no remote, hook or filter.
 */
public record WorkTreeWriter(GitRepository repository) {
    /** The folder must not exist. If git would refuse a path of the commit, a clause says so. */
    public Optional<String> write(String commit, Path folder) throws IOException {
        Path gitDirectory = Files.createDirectory(folder).resolve(Constants.DOT_GIT);
        try (Repository clone = newClone(gitDirectory, commit)) {
            ObjectId tree = repository.withReader(reader -> {
                try (ObjectInserter inserter = clone.newObjectInserter()) {
                    copyIfAbsent(ObjectId.fromString(commit), reader, clone, inserter);
                    inserter.flush();
                }
                return CommitGraph.parse(reader, ObjectId.fromString(commit)).getTree();
            });
            DirCache index = clone.lockDirCache();
            // JGit refuses ".." and ".git", and never writes through a symbolic link.
            new DirCacheCheckout(clone, index, tree).checkout();
            respellLinks(clone.readDirCache(), folder);
            return Optional.empty();
        } catch (InvalidPathException | CheckoutConflictException | IllegalStateException refused) {
            return Optional.of("git would not check the files out (" + refused.getMessage() + ")");
        } catch (MissingObjectException missing) {
            throw repository.unreadable(missing);
        }
    }

    /** Java drops the last slash of a link's target, as in {@code site/docs/}, and git would call that a change. */
    private void respellLinks(DirCache index, Path folder) throws IOException {
        for (int position = 0; position < index.getEntryCount(); position++) {
            DirCacheEntry entry = index.getEntry(position);
            Path link = folder.resolve(entry.getPathString());
            if (File.separatorChar != '/' || !FileMode.SYMLINK.equals(entry.getRawMode()) || !isOwnLink(link, folder)) {
                continue;
            }
            String target =
                    new String(repository.read(entry.getObjectId().name()).orElseThrow(), UTF_8);
            if (!Files.readSymbolicLink(link).toString().equals(target)) {
                Files.delete(link);
                Process ln = new ProcessBuilder("ln", "-s", "--", target, link.toString()).start();
                if (ln.onExit().join().exitValue() != 0) {
                    throw new IOException("ln could not make the link " + link);
                }
            }
        }
    }

    /** Not one that is reached through another link. */
    private static boolean isOwnLink(Path link, Path folder) throws IOException {
        return Files.isSymbolicLink(link)
                && link.resolveSibling(".").toRealPath().startsWith(folder.toRealPath());
    }

    private Repository newClone(Path gitDirectory, String head) throws IOException {
        try (Repository empty = open(gitDirectory)) {
            empty.create();
        }
        Path original = repository.jgit().getCommonDirectory().toPath().toAbsolutePath();
        Files.writeString(gitDirectory.resolve("objects/info/alternates"), original.resolve("objects") + "\n");
        if (Files.isRegularFile(original.resolve("shallow"))) {
            Files.copy(original.resolve("shallow"), gitDirectory.resolve("shallow"));
        }
        Files.writeString(gitDirectory.resolve(Constants.HEAD), head + "\n");
        Files.writeString(
                gitDirectory.resolve(Constants.PACKED_REFS),
                repository
                        .jgit()
                        .getRefDatabase()
                        .getRefsByPrefix(Constants.R_HEADS, Constants.R_REMOTES, Constants.R_TAGS)
                        .stream()
                        .flatMap(ref -> Stream.ofNullable(ref.getObjectId())
                                .filter(target -> repository.has(target.name()))
                                .map(target -> target.name() + " " + ref.getName() + "\n"))
                        .collect(Collectors.joining()));
        return open(gitDirectory);
    }

    private static Repository open(Path gitDirectory) throws IOException {
        return new FileRepositoryBuilder().setGitDir(gitDirectory.toFile()).build();
    }

    /** The clone sees what is stored, so this copies just what is in memory. */
    private static void copyIfAbsent(ObjectId id, ObjectReader reader, Repository clone, ObjectInserter inserter)
            throws IOException {
        if (clone.getObjectDatabase().has(id)) {
            return;
        }
        ObjectLoader object = reader.open(id, ObjectReader.OBJ_ANY);
        byte[] content = object.getCachedBytes(Integer.MAX_VALUE);
        if (object.getType() == Constants.OBJ_COMMIT) {
            RevCommit commit = RevCommit.parse(content);
            copyIfAbsent(commit.getTree(), reader, clone, inserter);
            for (RevCommit parent : commit.getParents()) {
                copyIfAbsent(parent, reader, clone, inserter);
            }
        } else if (object.getType() == Constants.OBJ_TREE) {
            for (var entry = new CanonicalTreeParser(null, reader, id); !entry.eof(); entry.next(1)) {
                if (!FileMode.GITLINK.equals(entry.getEntryRawMode())) {
                    copyIfAbsent(entry.getEntryObjectId(), reader, clone, inserter);
                }
            }
        }
        inserter.insert(object.getType(), content);
    }
}
