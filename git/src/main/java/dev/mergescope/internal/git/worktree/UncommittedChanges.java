package dev.mergescope.internal.git.worktree;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.WorkTree;
import dev.mergescope.internal.git.merge.TreeEntry;
import dev.mergescope.internal.git.merge.Trees;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.dircache.DirCacheIterator;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.treewalk.FileTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.WorkingTreeIterator.MetadataDiff;
import org.jspecify.annotations.Nullable;

/** What {@code git add --all && git commit} would make of a work tree. It writes nothing and runs no filter. */
final class UncommittedChanges {
    /** No kind reads a larger file, so only its id is kept. */
    private static final int LARGEST_KEPT_FILE = 64 << 20;

    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 8;
    private static final int HEAD = 0;
    private static final int INDEX = 1;
    private static final int FILES = 2;

    private final GitRepository repository;
    private final WorkTree workTree;
    private final Predicate<Path> leftOut;
    private final SortedMap<String, @Nullable TreeEntry> edits = new TreeMap<>();
    private final Set<Path> folders = new HashSet<>();
    private Instant newest = Instant.EPOCH;
    private long bytes;

    UncommittedChanges(GitRepository repository, WorkTree workTree, Predicate<Path> leftOut) {
        this.repository = repository;
        this.workTree = workTree;
        this.leftOut = leftOut;
    }

    /** The folders whose entries {@link #commitOn} has looked at. */
    Set<Path> folders() {
        return folders;
    }

    /** The same files always give the same commit, and unchanged ones give {@code head} itself. */
    String commitOn(String head) throws IOException {
        Repository jgit = workTree.jgit();
        folders.add(jgit.getDirectory().toPath());
        // A clone without a checkout has no index, and nobody has deleted its files.
        if (!jgit.getIndexFile().isFile()) {
            return head;
        }
        UserGitSettings.applyTo(jgit.getConfig());
        Trees trees = new Trees(repository);
        TreeEntry root = trees.root(head);
        DirCache index = readIndex();
        repository.withReader(reader -> compare(root, index, reader));
        if (edits.isEmpty()) {
            return head;
        }
        List<ObjectId> parents = new ArrayList<>(List.of(ObjectId.fromString(head)));
        Optional.ofNullable(jgit.readMergeHeads()).ifPresent(parents::addAll);
        Instant time = Collections.max(List.of(newest, repository.graph().time(head)));
        return trees.commit(
                trees.write(root, edits),
                parents,
                time,
                "Uncommitted changes in " + workTree.folder().getFileName());
    }

    private DirCache readIndex() throws IOException {
        try {
            return DirCache.read(workTree.jgit().getIndexFile(), workTree.jgit().getFS());
        } catch (CorruptObjectException unreadable) {
            throw new MergescopeException(
                    "Cannot read the index of the work tree " + workTree.folder() + ". If it is split or sparse, run"
                            + " 'git update-index --no-split-index' or 'git sparse-checkout reapply --no-sparse-index' there.",
                    unreadable);
        }
    }

    private int compare(TreeEntry root, DirCache index, ObjectReader reader) throws IOException {
        folders.add(workTree.folder());
        try (TreeWalk walk = new TreeWalk(workTree.jgit(), reader)) {
            walk.setOperationType(TreeWalk.OperationType.CHECKIN_OP);
            FileTreeIterator files = new FileTreeIterator(workTree.jgit());
            walk.addTree(root.id());
            walk.addTree(new DirCacheIterator(index));
            walk.addTree(files);
            files.setDirCacheIterator(walk, INDEX);
            while (walk.next()) {
                FileTreeIterator file = walk.getTree(FILES, FileTreeIterator.class);
                boolean counts = file != null && (walk.getRawMode(INDEX) != 0 || !file.isEntryIgnored());
                if (!walk.isSubtree()) {
                    TreeEntry added = entryAfterAdding(walk, counts ? file : null);
                    if (!Objects.equals(added, entryIn(walk, HEAD))) {
                        edits.put(new String(walk.getRawPath(), StandardCharsets.ISO_8859_1), added);
                    }
                } else if (counts) {
                    folders.add(workTree.folder().resolve(walk.getPathString()));
                    walk.enterSubtree();
                } else if (walk.getRawMode(HEAD) != 0 || walk.getRawMode(INDEX) != 0) {
                    walk.enterSubtree();
                }
            }
            return edits.size();
        }
    }

    private static @Nullable TreeEntry entryIn(TreeWalk walk, int tree) {
        return walk.getRawMode(tree) == 0
                ? null
                : new TreeEntry(walk.getFileMode(tree).getBits(), walk.getObjectId(tree));
    }

    private @Nullable TreeEntry entryAfterAdding(TreeWalk walk, @Nullable FileTreeIterator file) throws IOException {
        DirCacheIterator index = walk.getTree(INDEX, DirCacheIterator.class);
        DirCacheEntry staged = index == null ? null : index.getDirCacheEntry();
        if (staged != null && standsAsStaged(staged)) {
            return entryIn(walk, INDEX);
        }
        // A repository within the work tree, such as another work tree, is none of its files.
        if (file == null || FileMode.GITLINK.equals(file.getEntryRawMode())) {
            return null;
        }
        boolean asStaged = (staged != null && isUntouched(staged, file))
                || leftOut.test(file.getEntryFile().toPath())
                || walk.getAttributes().getValue(Constants.ATTR_FILTER) != null;
        TreeEntry entry =
                asStaged ? entryIn(walk, INDEX) : read(file, file.getIndexFileMode(index), walk.getObjectId(HEAD));
        if (entry != null && !entry.equals(entryIn(walk, HEAD))) {
            newest = Collections.max(List.of(newest, file.getEntryLastModifiedInstant()));
        }
        return entry;
    }

    private static boolean isUntouched(DirCacheEntry staged, FileTreeIterator file) {
        return staged.isMerged() && !staged.isIntentToAdd() && file.compareMetadata(staged) == MetadataDiff.EQUAL;
    }

    /** Nothing for a pipe or the like, and for a file that has just been deleted. */
    private @Nullable TreeEntry read(FileTreeIterator file, FileMode mode, ObjectId committed) throws IOException {
        Path path = file.getEntryFile().toPath();
        try {
            return Files.isSymbolicLink(path) || Files.isRegularFile(path)
                    ? new TreeEntry(mode.getBits(), blobOf(file, committed))
                    : null;
        } catch (FileNotFoundException | NoSuchFileException unreadable) {
            if (Files.exists(path) && !Files.isReadable(path)) {
                throw new MergescopeException(
                        "Cannot read " + path + ". Check its permissions, or let git ignore it.", unreadable);
            }
            return null;
        }
    }

    private static boolean standsAsStaged(DirCacheEntry staged) {
        return staged.isSkipWorkTree() || staged.isAssumeValid() || FileMode.GITLINK.equals(staged.getRawMode());
    }

    private ObjectId blobOf(FileTreeIterator file, ObjectId committed) throws IOException {
        if (file.getEntryLength() > LARGEST_KEPT_FILE) {
            return file.getEntryObjectId();
        }
        try (InputStream in = file.openEntryStream();
                ObjectInserter.Formatter formatter = new ObjectInserter.Formatter()) {
            byte[] content = in.readAllBytes();
            if (formatter.idFor(Constants.OBJ_BLOB, content).equals(committed)) {
                return committed;
            }
            bytes += content.length;
            if (bytes > MOST_BYTES) {
                throw new MergescopeException(
                        "The uncommitted files of " + workTree.folder()
                                + " are too large for the heap. Let git ignore what is generated, or give Java more, as with JAVA_OPTS=-Xmx8g.");
            }
            return repository.addInMemory(Constants.OBJ_BLOB, content);
        }
    }
}
