package dev.mergescope.testdata.git;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheBuilder;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.TagBuilder;

/**
 * A real repository with nothing checked out. Its clock starts at {@link #START} and moves an hour with each commit, so
 * the same calls give the same ids. A revision is a branch or a commit id.
 *
 * <pre>{@code
 * TestRepository repository = TestRepository.in(folder);
 * repository.commit("main").write("Cart.java", "class Cart {}").create();
 * repository.branch("pay", "main").commit("pay").write("Pay.java", "class Pay extends Cart {}").create();
 * repository.commit("main").delete("Cart.java").create();
 * }</pre>
 */
public final class TestRepository {
    public static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    private final Path folder;
    private final Path gitDirectory;
    private final LooseObjects objects;
    private final Map<String, String> branches = new HashMap<>();
    private final Map<String, Map<String, DirCacheEntry>> filesOfCommits = new HashMap<>();
    private Instant now = START;

    private TestRepository(Path folder, Path gitDirectory) {
        this.folder = folder;
        this.gitDirectory = gitDirectory;
        this.objects = new LooseObjects(gitDirectory.resolve("objects"));
        io(() -> Files.createDirectories(gitDirectory.resolve("objects/pack")));
        io(() -> Files.createDirectories(gitDirectory.resolve("refs/heads")));
        put("HEAD", "ref: refs/heads/main");
        put("config", "[core]\n\trepositoryformatversion = 0\n\tbare = " + folder.equals(gitDirectory));
    }

    public static TestRepository in(Path folder) {
        return new TestRepository(folder, folder.resolve(".git"));
    }

    public static TestRepository bare(Path folder) {
        return new TestRepository(folder, folder);
    }

    public Path folder() {
        return folder;
    }

    public String id(String revision) {
        String id = branches.getOrDefault(revision, revision);
        if (!filesOfCommits.containsKey(id)) {
            throw new IllegalArgumentException("No such revision: " + revision);
        }
        return id;
    }

    /** Creates or moves a branch. */
    public TestRepository branch(String name, String revision) {
        branches.put(name, id(revision));
        return put("refs/heads/" + name, id(revision));
    }

    public TestRepository deleteBranch(String name) {
        branches.remove(name);
        io(() -> Files.deleteIfExists(gitDirectory.resolve("refs/heads/" + name)));
        return this;
    }

    /** Creates or moves a remote branch, such as {@code origin/main}. */
    public TestRepository remoteBranch(String name, String revision) {
        return put("refs/remotes/" + name, id(revision));
    }

    /** Creates an annotated tag. */
    public TestRepository tag(String name, String revision) {
        TagBuilder tag = new TagBuilder();
        tag.setTag(name);
        tag.setObjectId(ObjectId.fromString(id(revision)), Constants.OBJ_COMMIT);
        tag.setTagger(author());
        tag.setMessage(name);
        return put("refs/tags/" + name, io(() -> objects.insert(tag)).name());
    }

    /** Writes a file of the git directory, such as {@code HEAD} or {@code shallow}. */
    public TestRepository put(String name, String line) {
        Path file = gitDirectory.resolve(name);
        io(() -> Files.createDirectories(file.getParent()));
        io(() -> Files.writeString(file, line + "\n"));
        return this;
    }

    /** Takes a file's blob away, as a partial clone lacks it. */
    public TestRepository loseBlob(String revision, String path) {
        ObjectId blob = Objects.requireNonNull(files(revision).get(path), path).getObjectId();
        io(() -> Files.deleteIfExists(objects.fileOf(blob)));
        return this;
    }

    public TestRepository pass(Duration time) {
        now = now.plus(time);
        return this;
    }

    /** Starts a commit on a branch. On a new branch it is a root. */
    public Commit commit(String branch) {
        return new Commit(branch);
    }

    /** A commit in the making, which starts with the files of its first parent. */
    public final class Commit {
        private final String branch;
        private final List<ObjectId> parents = new ArrayList<>();
        private final Map<String, DirCacheEntry> files = new HashMap<>();
        private String message;

        private Commit(String branch) {
            this.branch = branch;
            this.message = "Change " + branch;
            if (branches.containsKey(branch)) {
                merging(branch);
                files.putAll(files(branch));
            }
        }

        /** Adds a parent, but none of its changes. */
        public Commit merging(String revision) {
            parents.add(ObjectId.fromString(id(revision)));
            return this;
        }

        public Commit write(String path, String text) {
            return write(path, text.getBytes(StandardCharsets.UTF_8));
        }

        public Commit write(String path, byte[] content) {
            return entry(path, FileMode.REGULAR_FILE, io(() -> objects.insert(Constants.OBJ_BLOB, content)));
        }

        public Commit symbolicLink(String path, String target) {
            return entry(
                    path, FileMode.SYMLINK, io(() -> objects.insert(Constants.OBJ_BLOB, Constants.encode(target))));
        }

        public Commit submodule(String path) {
            return entry(path, FileMode.GITLINK, ObjectId.fromString("1".repeat(40)));
        }

        public Commit delete(String path) {
            Objects.requireNonNull(files.remove(path), path);
            return this;
        }

        public Commit move(String from, String to) {
            DirCacheEntry moved = Objects.requireNonNull(files.remove(from), from);
            return entry(to, moved.getFileMode(), moved.getObjectId());
        }

        public Commit message(String text) {
            message = text;
            return this;
        }

        private Commit entry(String path, FileMode mode, ObjectId id) {
            DirCacheEntry entry = new DirCacheEntry(path);
            entry.setFileMode(mode);
            entry.setObjectId(id);
            files.put(path, entry);
            return this;
        }

        /** Moves the branch to the new commit, and gives its id. */
        public String create() {
            DirCache index = DirCache.newInCore();
            DirCacheBuilder builder = index.builder();
            files.values().forEach(builder::add);
            builder.finish();
            pass(Duration.ofHours(1));
            CommitBuilder commit = new CommitBuilder();
            commit.setTreeId(io(() -> index.writeTree(objects)));
            commit.setParentIds(parents);
            commit.setAuthor(author());
            commit.setCommitter(author());
            commit.setMessage(message + "\n");
            String id = io(() -> objects.insert(commit)).name();
            filesOfCommits.put(id, files);
            branch(branch, id);
            return id;
        }
    }

    private Map<String, DirCacheEntry> files(String revision) {
        return Objects.requireNonNull(filesOfCommits.get(id(revision)));
    }

    private PersonIdent author() {
        return new PersonIdent("Test", "test@example.org", now, ZoneOffset.UTC);
    }

    @FunctionalInterface
    private interface Writing<T> {
        T run() throws IOException;
    }

    private static <T> T io(Writing<T> writing) {
        try {
            return writing.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
