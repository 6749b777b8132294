package dev.mergescope.internal.git;

import dev.mergescope.MergescopeException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.EmptyTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/**
 * The committed files of a repository, which is only ever read. Symbolic links, submodules and paths that the filter
 * rejects are no files here. Safe to use from several threads.
 */
public final class GitRepository implements AutoCloseable {
    private final Path folder;
    private final Repository repository;
    private final PathFilter filter;
    /** Each reader has its own cache of delta bases, so they are worth keeping. */
    private final Deque<ObjectReader> idleReaders = new ConcurrentLinkedDeque<>();

    private final MemoryObjects inMemory = new MemoryObjects();
    private final CommitGraph graph = new CommitGraph(this);

    private final Set<String> missedBlobs = ConcurrentHashMap.newKeySet();

    private GitRepository(Path folder, PathFilter filter) {
        this.folder = folder;
        this.repository = RepositoryFolder.open(folder);
        this.filter = filter;
    }

    /** Opens the repository that the path lies in. */
    public static GitRepository open(Path path, PathFilter filter) {
        Path folder = RepositoryFolder.around(path)
                .orElseThrow(() -> new MergescopeException(
                        path + " is in no git repository. Name a work tree, a folder in one, or a bare repository."));
        return new GitRepository(folder, filter);
    }

    public static boolean isAround(Path path) {
        return RepositoryFolder.around(path).isPresent();
    }

    /** The top of the work tree, or the bare repository. */
    public Path folder() {
        return folder;
    }

    /** The git directory with the objects and refs, which all work trees share. */
    public Path commonDirectory() {
        return repository.getCommonDirectory().toPath();
    }

    /** For work that needs JGit itself. Never give it an object or a ref. */
    public Repository jgit() {
        return repository;
    }

    public CommitGraph graph() {
        return graph;
    }

    /** Adds an object that this instance reads like any other, and that is never written to the repository. */
    public ObjectId addInMemory(int type, byte[] content) {
        return inMemory.add(type, content);
    }

    /** Whether the commit is one that git could show, as opposed to a landing or the state of a work tree. */
    public boolean isCommitted(String commit) {
        return !inMemory.has(ObjectId.fromString(commit));
    }

    /** The size of all objects that were added in memory. They stay until this instance is closed. */
    public long bytesInMemory() {
        return inMemory.bytes();
    }

    public PathFilter filter() {
        return filter;
    }

    /** The blobs of the commit's wanted files, by path. */
    public SortedMap<String, String> files(String commit, Predicate<String> wanted) {
        SortedMap<String, String> files = new TreeMap<>();
        changes(null, commit, wanted).forEach(change -> files.put(change.path(), change.after()));
        return files;
    }

    /** The wanted files that differ between two commits, or all of {@code to} if {@code from} is null. */
    public List<FileChange> changes(@Nullable String from, String to, Predicate<String> wanted) {
        return withReader(reader -> {
            try (TreeWalk walk = new TreeWalk(reader)) {
                if (from == null) {
                    walk.addTree(new EmptyTreeIterator());
                } else {
                    walk.addTree(treeOf(reader, from));
                }
                walk.addTree(treeOf(reader, to));
                walk.setRecursive(true);
                walk.setFilter(TreeFilter.ANY_DIFF);
                List<FileChange> changes = new ArrayList<>();
                while (walk.next()) {
                    String path = walk.getPathString();
                    if (wanted.test(path) && filter.accepts(path)) {
                        String before = blobAt(walk, 0);
                        String after = blobAt(walk, 1);
                        if (!Objects.equals(before, after)) {
                            changes.add(new FileChange(path, before, after));
                        }
                    }
                }
                return changes;
            }
        });
    }

    /** The blob that the commit has at the path. */
    public Optional<String> blob(String commit, String path) {
        return withReader(reader -> Optional.ofNullable(blobAt(reader, treeOf(reader, commit), path)));
    }

    /** Nothing for a root, or where a shallow clone ends. */
    public Optional<String> firstParent(String commit) {
        RevCommit parsed = withReader(reader -> CommitGraph.parse(reader, ObjectId.fromString(commit)));
        return Arrays.stream(parsed.getParents())
                .limit(1)
                .map(ObjectId::name)
                .filter(this::has)
                .findFirst();
    }

    /** Whether the commit has anything at the path, or a submodule or symbolic link on the way there. */
    public boolean mayHold(String commit, String path) {
        return withReader(reader -> {
            ObjectId tree = treeOf(reader, commit);
            for (String part = path; !part.isEmpty(); part = part.substring(0, Math.max(0, part.lastIndexOf('/')))) {
                try (TreeWalk walk = TreeWalk.forPath(reader, part, tree)) {
                    if (walk != null) {
                        return part.equals(path) || !walk.isSubtree();
                    }
                }
            }
            return false;
        });
    }

    /** A blob's size in bytes, or nothing if this clone lacks the blob. */
    public OptionalLong size(String blob) {
        return withReader(reader -> {
            try {
                return OptionalLong.of(reader.getObjectSize(ObjectId.fromString(blob), Constants.OBJ_BLOB));
            } catch (MissingObjectException e) {
                missedBlobs.add(blob);
                return OptionalLong.empty();
            }
        });
    }

    /** A blob's content, or nothing if this clone lacks the blob. The array may be shared: do not change it. */
    public Optional<byte[]> read(String blob) {
        return withReader(reader -> {
            ObjectLoader loader = loader(reader, blob);
            return loader == null ? Optional.empty() : Optional.of(loader.getCachedBytes(Integer.MAX_VALUE));
        });
    }

    /** Like {@link #read}, but nothing for a larger blob either. */
    public Optional<byte[]> read(String blob, int mostBytes) {
        return withReader(reader -> {
            ObjectLoader loader = loader(reader, blob);
            return loader == null || loader.getSize() > mostBytes
                    ? Optional.empty()
                    : Optional.of(loader.getCachedBytes(mostBytes));
        });
    }

    /** Like {@link #read}, for a blob that may be too large to hold. */
    public Optional<InputStream> stream(String blob) {
        return withReader(reader -> {
            ObjectLoader loader = loader(reader, blob);
            return loader == null ? Optional.empty() : Optional.of(loader.openStream());
        });
    }

    /**
     * The newest blob that is {@code usable} among those that the path has had, going back from the commit along first
     * parents for as long as the file exists. It stands in for a file that cannot be read, whichever commits are
     * imported.
     */
    public Optional<String> latestUsableBlob(String commit, String path, Predicate<String> usable) {
        return withReader(reader -> new PathHistory(new RevWalk(reader), path).latestUsableBlob(commit, usable));
    }

    /** The commits after {@code base} that made the path what it is in {@code side}, newest first. */
    public List<String> changesOf(String base, String side, String path) {
        return withReader(reader -> new PathHistory(new RevWalk(reader), path).changes(base, side));
    }

    private @Nullable ObjectLoader loader(ObjectReader reader, String blob) throws IOException {
        try {
            return reader.open(ObjectId.fromString(blob), Constants.OBJ_BLOB);
        } catch (MissingObjectException e) {
            missedBlobs.add(blob);
            return null;
        }
    }

    private static ObjectId treeOf(ObjectReader reader, String commit) throws IOException {
        byte[] raw =
                reader.open(ObjectId.fromString(commit), Constants.OBJ_COMMIT).getCachedBytes();
        return ObjectId.fromString(raw, "tree ".length());
    }

    static @Nullable String blobAt(ObjectReader reader, ObjectId tree, String path) throws IOException {
        try (TreeWalk walk = TreeWalk.forPath(reader, path, tree)) {
            return walk == null ? null : blobAt(walk, 0);
        }
    }

    private static @Nullable String blobAt(TreeWalk walk, int tree) {
        boolean regular = (walk.getRawMode(tree) & FileMode.TYPE_MASK) == FileMode.TYPE_FILE;
        return regular ? walk.getObjectId(tree).name() : null;
    }

    @FunctionalInterface
    public interface Reading<T> {
        T with(ObjectReader reader) throws IOException;
    }

    /** For this module's own work with JGit. The reader also sees the objects in memory. */
    public <T> T withReader(Reading<T> reading) {
        ObjectReader idle = idleReaders.poll();
        ObjectReader reader = idle == null ? inMemory.over(repository.newObjectReader()) : idle;
        try {
            return reading.with(reader);
        } catch (IOException e) {
            throw unreadable(e);
        } finally {
            idleReaders.push(reader);
        }
    }

    /** Says why the repository could not be read, and what mends it. */
    public MergescopeException unreadable(IOException cause) {
        if (cause instanceof MissingObjectException missing) {
            return new MergescopeException(
                    folder + " lacks the object " + missing.getObjectId().name() + ". " + remedyForMissingObjects(),
                    cause);
        }
        return new MergescopeException(
                "Cannot read the git repository " + folder + ": " + cause.getMessage() + ". Run 'git fsck' there.",
                cause);
    }

    /** The consequence is a clause such as "it lacks the older commits". */
    public MergescopeException tooShallow(String consequence) {
        return new MergescopeException(folder + " is a shallow clone, so " + consequence
                + ". Run 'git fetch --unshallow' there (with actions/checkout, set fetch-depth: 0).");
    }

    /** The blobs that have been asked for, and that this clone lacks. */
    public Set<String> missedBlobs() {
        return Set.copyOf(missedBlobs);
    }

    /** A sentence on how to get the objects that this clone lacks. */
    public String remedyForMissingObjects() {
        return promisorRemote()
                .map(remote -> "It is a partial clone: run 'git fetch --refetch --no-filter " + remote + "' there.")
                .orElse("Run 'git fsck' there, and 'git fetch --refetch' or clone again to get what is missing.");
    }

    /** For a partial clone, the remote that has the objects which were left out. */
    public Optional<String> promisorRemote() {
        Config config = repository.getConfig();
        return config.getSubsections("remote").stream()
                .filter(name -> config.getBoolean("remote", name, "promisor", false))
                .findFirst()
                .or(() -> Optional.ofNullable(config.getString("extensions", null, "partialclone")));
    }

    public boolean has(String object) {
        return ObjectId.isId(object) && withReader(reader -> reader.has(ObjectId.fromString(object)));
    }

    @Override
    public void close() {
        idleReaders.forEach(ObjectReader::close);
        repository.close();
    }

    /** Makes refs that were moved since they were last read count. */
    public void refreshRefs() {
        repository.getRefDatabase().refresh();
    }

    /** The folders in which git writes when it moves a ref. */
    public Set<Path> refFolders() {
        Set<Path> folders = new HashSet<>(List.of(commonDirectory()));
        Deque<File> open = new ArrayDeque<>();
        Stream.of("refs", "reftable", "worktrees")
                .forEach(name -> open.add(commonDirectory().resolve(name).toFile()));
        while (!open.isEmpty()) {
            File folder = open.remove();
            File[] children = folder.listFiles(File::isDirectory);
            if (children != null && folders.add(folder.toPath())) {
                open.addAll(List.of(children));
            }
        }
        return folders;
    }
}
