package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.git.merge.TextConflict;
import dev.mergescope.internal.java.build.BuildFiles;
import dev.mergescope.internal.java.extract.Sources;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Pair;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The Java files of two sides and of their merge.
 *
 * @param outcomes the merge; after a text conflict two, decided for the left and for the right side
 * @param conflicted the Java files whose content a person has to decide
 */
record MergedPair(
        Pair pair, Snapshot left, Snapshot right, MergedTree tree, List<Snapshot> outcomes, Set<String> conflicted) {

    static MergedPair of(Pair pair, MergedTree tree, Sources sources) {
        Set<String> conflicted = new HashSet<>();
        for (TextConflict conflict : tree.conflicts()) {
            if (conflict.leavesContentOpen()
                    && (Sources.isSource(conflict.left().path())
                            || BuildFiles.isBuildFile(conflict.left().path()))) {
                conflicted.add(conflict.left().path());
                conflicted.add(conflict.right().path());
            }
        }
        Snapshot left = sources.snapshot(pair.left());
        Snapshot right = sources.snapshot(pair.right());
        MergedPair merged = new MergedPair(pair, left, right, tree, new ArrayList<>(), conflicted);
        merged.addOutcome(tree.favouringLeft(), true, sources);
        if (!conflicted.isEmpty()) {
            merged.addOutcome(tree.favouringRight(), false, sources);
        }
        return merged;
    }

    private void addOutcome(Map<String, @Nullable String> blobs, boolean favoursLeft, Sources sources) {
        Map<String, @Nullable SourceFile> files = new HashMap<>();
        blobs.forEach((path, blob) -> {
            if (Sources.isSource(path)) {
                files.put(path, blob == null ? null : file(path, blob, favoursLeft, sources));
            }
        });
        outcomes.add(left.with(sources.expanded(left, files))
                .with(sources.builds().merged(left.build(), blobs, tree.newBlobs())));
    }

    private SourceFile file(String path, String blob, boolean favoursLeft, Sources sources) {
        byte[] content = tree.newBlobs().get(blob);
        if (content == null) {
            return sources.scanned(right.find(path) == null ? pair.left() : pair.right(), path, blob);
        }
        SourceFile file = sources.merged(path, blob, content);
        SourceFile whole = favoursLeft
                ? left.find(tree.pathsOf(path).left())
                : right.find(tree.pathsOf(path).right());
        if (file.readFailure() == null || whole == null) {
            return file;
        }
        // Taking one side's half of a conflict can cut a statement in two, which is no fault of the merge.
        return conflicted.contains(path)
                ? SourceFile.parsed(path, whole.blob(), whole.parsedText(), whole::scan)
                : SourceFile.parsed(path, blob, whole.parsedText().standingInFor(file.readFailure()), file::scan);
    }
}
