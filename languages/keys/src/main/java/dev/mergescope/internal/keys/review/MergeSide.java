package dev.mergescope.internal.keys.review;

import dev.mergescope.Location;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** One side of git's merge, and the way back to its files and lines. */
final class MergeSide {
    final String version;
    final FileTree tree;

    private final FileTree merged;
    private final UnaryOperator<String> ownPath;
    private final Map<String, Optional<LineMap>> lineMaps = new HashMap<>();

    MergeSide(String version, FileTree tree, FileTree merged, UnaryOperator<String> ownPath) {
        this.version = version;
        this.tree = tree;
        this.merged = merged;
        this.ownPath = ownPath;
    }

    String pathOf(String mergedPath) {
        return ownPath.apply(mergedPath);
    }

    /** Whether the side has this line of the merge. */
    boolean has(String path, int line) {
        return isSameFile(path) || lines(path).filter(map -> map.keeps(line)).isPresent();
    }

    /** Where the side has the line, or what stands in its place. */
    Location locate(String path, int line) {
        return new Location(
                version,
                pathOf(path),
                isSameFile(path) ? line : lines(path).map(map -> map.map(line)).orElse(line));
    }

    private boolean isSameFile(String path) {
        return merged.blob(path).equals(tree.blob(pathOf(path)));
    }

    private Optional<LineMap> lines(String path) {
        return lineMaps.computeIfAbsent(
                path,
                key -> merged.bytes(path)
                        .flatMap(text -> tree.bytes(pathOf(path)).map(own -> new LineMap(text, own))));
    }
}
