package dev.mergescope.internal.compiler;

import java.util.List;
import java.util.stream.Stream;

/**
 * How to read a row, and in which versions or merges it counts.
 *
 * <p>A row holds {@code keyCount} element keys, then a list of rows for each of the {@code extensions}. It counts where
 * all those elements are present, all paths exist and the formula holds. The first {@code matchSize} keys are the match;
 * the others are attribute values, so several rows can stand for one match.
 */
public record RowPlan(int matchSize, int keyCount, List<PathCheck> paths, List<RowPlan> extensions, Formula formula) {
    /**
     * A walk that must exist between two keys of the row.
     *
     * @param edges a query for the steps that the walk can take, as rows of the keys of source, edge and target
     */
    public record PathCheck(int from, int to, int min, int max, Direction direction, String edges) {}

    /** Which way a walk follows edges. */
    public enum Direction {
        FORWARD,
        BACKWARD,
        BOTH
    }

    /** The path checks of this plan and of its extensions. */
    public Stream<PathCheck> allPaths() {
        return Stream.concat(paths.stream(), extensions.stream().flatMap(RowPlan::allPaths));
    }
}
