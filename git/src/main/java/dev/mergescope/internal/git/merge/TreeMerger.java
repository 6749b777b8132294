package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.git.GitRepository;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/**
 * Merges commits of one repository as git does. JGit's own mergers follow no renames, and differ from git in which
 * lines conflict. Safe to use from several threads.
 */
public final class TreeMerger {
    private final GitRepository repository;
    private final Trees trees;
    private final Similarity similarity;
    private final boolean unions;

    public TreeMerger(GitRepository repository) {
        this(repository, true);
    }

    /** Without {@code unions}, a file with {@code merge=union} is merged like any text, as on GitHub. */
    public TreeMerger(GitRepository repository, boolean unions) {
        this.unions = unions;
        this.repository = repository;
        this.trees = new Trees(repository);
        this.similarity = new Similarity(repository);
    }

    /** What {@code git merge right} would make of two commits while {@code left} is checked out. */
    public MergedTree merge(String left, String right) {
        return merge(left, right, new GitAttributes(repository, trees, trees.root(left)), 0);
    }

    /** After a criss-cross, git merges the bases, the oldest first, and takes the result as the base. */
    private MergedTree merge(String left, String right, GitAttributes attributes, int depth) {
        CommitGraph graph = repository.graph();
        TreeEntry base = graph.bases(left, right).stream()
                .sorted(Comparator.comparing(graph::time).thenComparing(Comparator.naturalOrder()))
                .reduce((older, newer) -> commit(older, newer, merge(older, newer, attributes, depth + 1)))
                .map(trees::root)
                .orElse(null);
        return merge(base, left, right, attributes, depth);
    }

    /** What {@code git cherry-pick} would make of a commit that is no merge. */
    MergedTree pick(String onto, String commit) {
        TreeEntry parent = repository.firstParent(commit).map(trees::root).orElse(null);
        return merge(parent, onto, commit, new GitAttributes(repository, trees, trees.root(onto)), 0);
    }

    private MergedTree merge(@Nullable TreeEntry base, String left, String right, GitAttributes attributes, int depth) {
        TreeComparison comparison = new TreeComparison(trees, base, trees.root(left), trees.root(right));
        ContentMerger contents = new ContentMerger(repository, attributes, depth, unions);
        return new MergedTree(
                new PathMerge(comparison, (path, file) -> similarity.of(path, file, attributes), contents),
                repository.filter());
    }

    /**
     * Makes the merge, with its conflicts decided for the left side, a commit that exists only in memory. It has the
     * whole tree, whatever the filter says, and the same merge always gets the same id.
     */
    public String commit(String left, String right, MergedTree merged) {
        return commit(left, right, merged, FileVersions.LEFT);
    }

    /** That commit, and after a conflict a second one that decides for the right side. */
    public List<String> commits(String left, String right, MergedTree merged) {
        String forLeft = commit(left, right, merged);
        return merged.conflicts().isEmpty()
                ? List.of(forLeft)
                : List.of(forLeft, commit(left, right, merged, FileVersions.RIGHT));
    }

    /** A child of the first commit, in memory, with the files of the second. */
    public String withFilesOf(String parent, String other) {
        return trees.commit(
                trees.root(other).id(),
                List.of(ObjectId.fromString(parent)),
                repository.graph().time(parent),
                "Restore " + other);
    }

    /** The same files in a commit whose only parent is the left side, as after a squash. */
    public String squashed(String left, String right, MergedTree merged) {
        return trees.commit(
                trees.write(trees.root(left), merged.edits(FileVersions.LEFT)),
                List.of(ObjectId.fromString(left)),
                repository.graph().time(right),
                "Apply " + right);
    }

    /** A commit in memory that has no files and no parents. */
    public String emptyCommit() {
        return trees.commit(repository.addInMemory(Constants.OBJ_TREE, new byte[0]), List.of(), Instant.EPOCH, "Empty");
    }

    private String commit(String left, String right, MergedTree merged, int favoured) {
        ObjectId tree = trees.write(trees.root(left), merged.edits(favoured));
        Instant time = Collections.max(
                List.of(repository.graph().time(left), repository.graph().time(right)));
        return trees.commit(
                tree, List.of(ObjectId.fromString(left), ObjectId.fromString(right)), time, "Merge " + right);
    }

    /** The lines of a file in which git finds the edits between two commits. Nothing unless it merges the file as text. */
    public Optional<LineSpan> editedLines(String from, String to, String path) {
        String inTree = Trees.encode(path);
        List<byte[]> texts = Stream.of(from, to)
                .flatMap(commit -> Stream.ofNullable(trees.find(trees.root(commit), inTree)))
                .filter(TreeEntry::isRegular)
                .flatMap(file -> repository.read(file.id().name(), ContentMerger.LARGEST_BLOB).stream())
                .filter(TextMerge::isText)
                .toList();
        return new GitAttributes(repository, trees, trees.root(from))
                .mergeDriver(inTree)
                .filter(driver -> driver.equals(GitAttributes.TEXT) && texts.size() == 2)
                .flatMap(driver -> TextMerge.editedLines(texts.get(0), texts.get(1)));
    }

    /** Every path whose content or mode differs, with links and submodules, whatever the filter says. */
    public Set<String> touchedPaths(String from, String to) {
        ObjectId[] roots = {trees.root(from).id(), trees.root(to).id()};
        return repository.withReader(reader -> {
            try (TreeWalk walk = new TreeWalk(reader)) {
                walk.reset(roots);
                walk.setRecursive(true);
                walk.setFilter(TreeFilter.ANY_DIFF);
                Set<String> paths = new TreeSet<>();
                while (walk.next()) {
                    paths.add(walk.getPathString());
                }
                return paths;
            }
        });
    }
}
