package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.PathFilter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The merge of two commits, as far as it touches the paths that the filter accepts. Merged text is only made when it is
 * first asked for, so the repository must still be open then. Thread-safe.
 */
public final class MergedTree {
    private final PathMerge merge;
    private final List<TextConflict> conflicts;
    private final SortedMap<String, String> unmerged;
    private final Map<Integer, SortedMap<String, @Nullable TreeEntry>> edits = new ConcurrentHashMap<>();

    /** What the two sides call one file. */
    public record Paths(String left, String right) {}

    MergedTree(PathMerge merge, PathFilter filter) {
        this.merge = merge;

        conflicts = merge.conflicts.stream()
                .filter(conflict -> filter.accepts(conflict.left().path())
                        || filter.accepts(conflict.right().path()))
                .sorted(Comparator.comparing(conflict -> conflict.left().path()))
                .toList();
        unmerged = new TreeMap<>(merge.unmerged);
        unmerged.keySet()
                .removeIf(path -> !filter.accepts(pathsOf(path).left())
                        && !filter.accepts(pathsOf(path).right()));
    }

    /** Where git would stop, sorted by path. */
    public List<TextConflict> conflicts() {
        return conflicts;
    }

    /**
     * By path, why git's verdict on it is unknown, as a clause that follows the path. Such a file is in no conflict and
     * keeps the left side's content.
     */
    public SortedMap<String, String> unmerged() {
        return Collections.unmodifiableSortedMap(unmerged);
    }

    /** Whether git is known to make this merge without stopping. */
    public boolean isClean() {
        return conflicts.isEmpty() && unmerged.isEmpty();
    }

    /** The sides' paths differ for a file that both changed and one moved. */
    public Paths pathsOf(String mergedPath) {
        return merge.renames.getOrDefault(mergedPath, new Paths(mergedPath, mergedPath));
    }

    /** The paths that git would list as unmerged, whatever the filter says. A conflict names the sides' paths instead. */
    Set<String> conflictedPaths() {
        return merge.conflictedPaths;
    }

    /** All changes to the left commit, whatever the filter says. */
    SortedMap<String, @Nullable TreeEntry> edits(int side) {
        return edits.computeIfAbsent(side, merge::edits);
    }
}
