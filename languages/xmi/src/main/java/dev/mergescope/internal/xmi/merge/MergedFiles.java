package dev.mergescope.internal.xmi.merge;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.git.merge.TextConflict;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reading;
import dev.mergescope.internal.xmi.workspace.Readings;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.internal.xmi.xml.Content;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The model files of git's merge that differ from the left side's.
 *
 * @param documents by path, null for none
 * @param unknown the paths of those that cannot be read, or whose merge is not known
 * @param malformed by path, why git's own text cannot be read
 */
record MergedFiles(Map<String, @Nullable Document> documents, Set<String> unknown, Map<String, String> malformed) {
    /** {@code blobs} decides the conflicts for one side. The workspace is at the left one. */
    static MergedFiles of(
            Pair pair, MergedTree tree, Map<String, @Nullable String> blobs, Readings readings, Workspace left) {
        MergedFiles files = new MergedFiles(new TreeMap<>(), new HashSet<>(), new TreeMap<>());
        Map<String, @Nullable String> placed = new TreeMap<>(blobs);
        placed.keySet().removeIf(path -> !ModelPaths.mayMatter(path));
        tree.conflicts().forEach(conflict -> leaveBehind(conflict, pair, readings.repository(), placed));
        placed.forEach((path, blob) -> {
            byte[] text = blob == null ? null : tree.newBlobs().get(blob);
            Reading reading = blob == null
                    ? new Reading(null, null)
                    : (text == null ? readings.of(blob) : readings.of(text)).at(path);
            Content.Broken broken = reading.broken();
            if (broken != null && (left.file(path) != null || ModelPaths.isModel(path))) {
                files.markUnknown(path);
                if (text != null) {
                    files.malformed.put(path, broken.reason());
                }
            } else if (reading.document() != null || left.file(path) != null) {
                files.documents.put(path, reading.document());
            }
        });
        tree.unmerged().keySet().stream()
                .filter(path -> left.file(path) != null)
                .forEach(files::markUnknown);
        return files;
    }

    private void markUnknown(String path) {
        documents.put(path, Document.UNKNOWN);
        unknown.add(path);
    }

    /** Git offers to move a new file along with its folder. coArchi merges with JGit, which leaves it where it is. */
    private static void leaveBehind(
            TextConflict conflict, Pair pair, GitRepository repository, Map<String, @Nullable String> blobs) {
        boolean ofLeft = conflict.kind() == TextConflict.Kind.LEFT_ADDS_TO_MOVED_FOLDER;
        String path = ofLeft ? conflict.left().path() : conflict.right().path();
        if (!conflict.leavesContentOpen() && ModelPaths.isModel(path) && path.endsWith(".xml")) {
            repository.blob(ofLeft ? pair.left() : pair.right(), path).ifPresent(blob -> {
                blobs.values().removeIf(blob::equals);
                blobs.put(path, blob);
            });
        }
    }
}
