package dev.mergescope.internal.git.merge;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The merge of two commits, told as changes to the left one: by path, the new blob or null for no file.
 *
 * @param favouringLeft the merge with each conflict decided for the left side
 * @param favouringRight the same for the right side; equal to the other if there is no conflict
 * @param conflicts where git would stop, sorted by path
 * @param renames the files that both sides changed and at least one moved, by their path in the merge
 * @param newBlobs the content of the blobs that only this merge has
 */
public record MergedTree(
        Map<String, @Nullable String> favouringLeft,
        Map<String, @Nullable String> favouringRight,
        List<TextConflict> conflicts,
        Map<String, Paths> renames,
        Map<String, byte[]> newBlobs) {
    /** What the two sides call one file. */
    public record Paths(String left, String right) {}

    public Paths pathsOf(String mergedPath) {
        return renames.getOrDefault(mergedPath, new Paths(mergedPath, mergedPath));
    }
}
