package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.merge.MergedTree.Paths;
import dev.mergescope.internal.git.merge.TextConflict.Kind;
import dev.mergescope.internal.git.merge.TextConflict.Place;
import dev.mergescope.internal.git.merge.TextMerge.Choice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Joins the changes of two sides. An instance makes one merge. */
final class PathMerge {
    private final Side left;
    private final Side right;
    private final Blobs blobs;
    private final boolean keepMarkers;
    private final Map<String, @Nullable String> favouringLeft = new HashMap<>();
    private final Map<String, @Nullable String> favouringRight = new HashMap<>();
    private final List<TextConflict> conflicts = new ArrayList<>();
    private final Map<String, Paths> renames = new HashMap<>();

    /** A merge of merge bases keeps its markers, so that a conflict which the sides decided differently remains one. */
    PathMerge(Side left, Side right, Blobs blobs, boolean keepMarkers) {
        this.left = left;
        this.right = right;
        this.blobs = blobs;
        this.keepMarkers = keepMarkers;
    }

    MergedTree run() {
        Set<String> done = new HashSet<>();
        for (FileChange change : right.changes().values()) {
            String path = change.path();
            if (change.before() != null && left.changes().containsKey(path)) {
                Paths paths = new Paths(left.pathOf(path), right.pathOf(path));
                mergeFile(path, change.before(), paths);
                done.addAll(List.of(path, paths.right()));
            }
        }
        for (FileChange change : right.changes().values()) {
            String path = change.path();
            if (!done.contains(path)) {
                take(path, change.after());
            }
        }
        findMisplacedFiles();
        conflicts.sort(Comparator.comparing(conflict -> conflict.left().path()));
        return new MergedTree(favouringLeft, favouringRight, List.copyOf(conflicts), renames, blobs.made());
    }

    private void take(String path, @Nullable String rightBlob) {
        String leftBlob = left.blobAt(path);
        if (leftBlob == null || rightBlob == null) {
            put(path, rightBlob);
        } else {
            mergeContent(path, new Paths(path, path), null, leftBlob, rightBlob);
        }
    }

    private void mergeFile(String basePath, String baseBlob, Paths paths) {
        String leftBlob = left.blobAt(paths.left());
        String rightBlob = right.blobAt(paths.right());
        boolean leftMoved = !paths.left().equals(basePath);
        boolean rightMoved = !paths.right().equals(basePath);
        if (leftBlob == null && rightBlob == null) {
            return;
        }
        if (leftBlob == null || rightBlob == null) {
            chooseWholeFile(leftBlob == null ? Kind.LEFT_DELETES : Kind.RIGHT_DELETES, paths);
        } else if (paths.left().equals(paths.right())) {
            mergeContent(paths.left(), paths, baseBlob, leftBlob, rightBlob);
        } else if (leftMoved && rightMoved) {
            chooseWholeFile(Kind.MOVED_APART, paths);
        } else if (rightMoved && left.blobAt(paths.right()) != null) {
            put(basePath, null);
            take(paths.right(), rightBlob);
        } else {
            String target = leftMoved ? paths.left() : paths.right();
            put(basePath, null);
            renames.put(target, paths);
            mergeContent(target, paths, baseBlob, leftBlob, rightBlob);
        }
    }

    private void chooseWholeFile(Kind kind, Paths paths) {
        conflicts.add(TextConflict.of(kind, paths.left(), paths.right()));
        favouringRight.put(paths.left(), null);
        favouringRight.put(paths.right(), right.blobAt(paths.right()));
    }

    private void mergeContent(String target, Paths paths, @Nullable String base, String leftBlob, String rightBlob) {
        if (leftBlob.equals(rightBlob) || rightBlob.equals(base) || leftBlob.equals(base)) {
            put(target, leftBlob.equals(base) ? rightBlob : leftBlob);
            return;
        }
        Optional<byte[]> baseText = base == null ? Optional.of(new byte[0]) : text(base);
        Optional<byte[]> leftText = text(leftBlob);
        Optional<byte[]> rightText = text(rightBlob);
        if (baseText.isEmpty() || leftText.isEmpty() || rightText.isEmpty()) {
            conflicts.add(TextConflict.of(Kind.NOT_TEXT, paths.left(), paths.right()));
            favouringLeft.put(target, leftBlob);
            favouringRight.put(target, rightBlob);
            return;
        }
        TextMerge merge = new TextMerge(baseText.get(), leftText.get(), rightText.get());
        put(target, blobs.add(merge.text(keepMarkers ? Choice.MARKERS : Choice.LEFT)));
        if (merge.conflicts()) {
            favouringRight.put(target, blobs.add(merge.text(Choice.RIGHT)));
            conflicts.add(new TextConflict(
                    base == null ? Kind.BOTH_ADD : Kind.SAME_LINES,
                    new Place(paths.left(), merge.conflictLine(Choice.LEFT)),
                    new Place(paths.right(), merge.conflictLine(Choice.RIGHT))));
        }
    }

    private void findMisplacedFiles() {
        findMisplacedFiles(left, right, Kind.LEFT_ADDS_TO_MOVED_FOLDER);
        findMisplacedFiles(right, left, Kind.RIGHT_ADDS_TO_MOVED_FOLDER);
    }

    private void findMisplacedFiles(Side adding, Side other, Kind inMovedFolder) {
        for (String path : adding.added()) {
            if (other.addsBelow(path)) {
                conflicts.add(TextConflict.of(Kind.FILE_AND_FOLDER, path, path));
            } else if (other.movedFolders().contains(Side.folderOf(path))) {
                conflicts.add(TextConflict.of(inMovedFolder, path, path));
            }
        }
    }

    private Optional<byte[]> text(String blob) {
        return blobs.read(blob).filter(TextMerge::isText);
    }

    private void put(String path, @Nullable String blob) {
        favouringLeft.put(path, blob);
        favouringRight.put(path, blob);
    }
}
