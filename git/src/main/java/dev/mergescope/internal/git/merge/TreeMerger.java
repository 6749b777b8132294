package dev.mergescope.internal.git.merge;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.jspecify.annotations.Nullable;

/**
 * Merges commits of one repository. JGit's own mergers follow no renames, and a moved file is how many branches meet.
 * Safe to use from several threads.
 */
public final class TreeMerger {
    private final GitRepository repository;

    /** A branch meets many others at the same base. */
    private final Cache<List<Tree>, SortedMap<String, FileChange>> changes =
            Caffeine.newBuilder().maximumSize(2000).softValues().build();

    public TreeMerger(GitRepository repository) {
        this.repository = repository;
    }

    /**
     * What {@code git merge} would make of two commits.
     * They must have a common ancestor. */
    public MergedTree merge(String left, String right) {
        List<String> bases = repository.graph().bases(left, right);
        Blobs blobs = new Blobs(repository);
        try {
            return merge(Tree.of(left), Tree.of(right), joined(bases, blobs), blobs, false);
        } catch (IOException e) {
            throw repository.unreadable(e);
        }
    }

    /** After a criss-cross, git merges the bases and takes the result as the base. */
    private Tree joined(List<String> bases, Blobs blobs) throws IOException {
        Tree joined = Tree.of(bases.get(0));
        for (String next : bases.subList(1, bases.size())) {
            List<String> earlier = repository.graph().bases(joined.commit(), next);
            Map<String, @Nullable String> overrides = new HashMap<>(joined.overrides());
            if (earlier.isEmpty()) {
                repository.files(next, path -> true).forEach(overrides::put);
            } else {
                overrides.putAll(merge(joined, Tree.of(next), joined(earlier, blobs), blobs, true)
                        .favouringLeft());
            }
            joined = new Tree(joined.commit(), overrides);
        }
        return joined;
    }

    private MergedTree merge(Tree left, Tree right, Tree base, Blobs blobs, boolean keepMarkers) {
        SortedMap<String, FileChange> leftChanges = changes(base, left);
        SortedMap<String, FileChange> rightChanges = changes(base, right);
        Renames renames = new Renames(repository.jgit(), blobs);
        return new PathMerge(
                        Side.of(leftChanges, rightChanges, renames, folder -> hasFolder(left, folder)),
                        Side.of(rightChanges, leftChanges, renames, folder -> hasFolder(right, folder)),
                        blobs,
                        keepMarkers)
                .run();
    }

    private SortedMap<String, FileChange> changes(Tree base, Tree side) {
        return changes.get(List.of(base, side), key -> base.changesTo(side, repository));
    }

    private boolean hasFolder(Tree tree, String folder) {
        try (RevWalk walk = new RevWalk(repository.jgit());
                TreeWalk found = TreeWalk.forPath(
                        walk.getObjectReader(),
                        folder,
                        walk.parseCommit(ObjectId.fromString(tree.commit())).getTree())) {
            return found != null;
        } catch (IOException e) {
            throw repository.unreadable(e);
        }
    }
}
