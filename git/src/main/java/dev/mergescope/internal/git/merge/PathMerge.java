package dev.mergescope.internal.git.merge;

import static dev.mergescope.internal.git.merge.FileVersions.BASE;
import static dev.mergescope.internal.git.merge.FileVersions.LEFT;
import static dev.mergescope.internal.git.merge.FileVersions.RIGHT;
import static dev.mergescope.internal.git.merge.FileVersions.other;

import dev.mergescope.internal.git.merge.MergedTree.Paths;
import dev.mergescope.internal.git.merge.Similarity.Fingerprint;
import dev.mergescope.internal.git.merge.TextConflict.Kind;
import dev.mergescope.internal.git.merge.TextConflict.Place;
import dev.mergescope.internal.git.merge.TextMerge.ConflictLines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One merge of three trees, by the rules of git's ort strategy: renames are followed, then each path is decided. */
final class PathMerge {
    final List<TextConflict> conflicts = new ArrayList<>();
    final SortedSet<String> conflictedPaths = new TreeSet<>();
    final SortedMap<String, String> unmerged = new TreeMap<>();
    final Map<String, Paths> renames = new HashMap<>();

    private final TreeComparison comparison;
    private final ContentMerger contents;
    private final Map<FileVersions, FileResult> results = new HashMap<>();

    /** The paths at which one side's file stands in the way of the other's folder, and the side that has the file. */
    private final Map<String, Integer> clashes = new HashMap<>();

    PathMerge(
            TreeComparison comparison,
            BiFunction<String, TreeEntry, Fingerprint> fingerprints,
            ContentMerger contents) {
        this.comparison = comparison;
        this.contents = contents;
        Renames left = new Renames(comparison.changes(LEFT), fingerprints);
        Renames right = new Renames(comparison.changes(RIGHT), fingerprints);
        if (!contents.mergesBases()) {
            FolderMoves.apply(comparison, List.of(left, right));
        }
        SortedSet<String> sources = new TreeSet<>(comparison.changes(LEFT).contested);
        sources.addAll(comparison.changes(RIGHT).contested);
        for (String path : sources) {
            FileVersions source = comparison.at(path);
            String leftTarget = left.files.get(path);
            String rightTarget = right.files.get(path);
            if (left.undecided.contains(path) || right.undecided.contains(path)) {
                source.unknown =
                        "may have been moved, but the files to compare are missing from this clone or too large";
            } else if (leftTarget != null && rightTarget != null) {
                followBoth(source, comparison.at(leftTarget), comparison.at(rightTarget));
            } else if (leftTarget != null) {
                follow(source, comparison.at(leftTarget), LEFT);
            } else if (rightTarget != null) {
                follow(source, comparison.at(rightTarget), RIGHT);
            }
        }
        comparison.files.values().forEach(this::decide);
    }

    private void followBoth(FileVersions source, FileVersions left, FileVersions right) {
        if (left.path.equals(right.path)) {
            source.moveTo(left, BASE);
            return;
        }
        conflicts.add(conflict(Kind.MOVED_APART, left.origins[LEFT], right.origins[RIGHT], FileResult.FIRST_LINES));
        Stream.of(source, left, right)
                .filter(file -> file != source || !isFolderToo(file.path))
                .forEach(file -> conflictedPaths.add(Trees.decode(file.path)));
        left.movedApartBy = LEFT;
        right.movedApartBy = RIGHT;
        if (contents.mergesBases()) {
            left.moveTo(source, LEFT);
            right.moveTo(source, RIGHT);
            TreeEntry merged = contents.merge(source).favouring().apply(LEFT);
            left.entries[LEFT] = merged;
            right.entries[RIGHT] = merged;
        }
        Arrays.fill(source.entries, null);
    }

    private void follow(FileVersions source, FileVersions target, int side) {
        int other = other(side);
        TreeEntry stayed = source.entries[other];
        TreeEntry moved = target.entries[side];
        if (moved == null) {
            return;
        }
        if (stayed == null) {
            target.renameConflict = other == LEFT ? Kind.LEFT_DELETES : Kind.RIGHT_DELETES;
            if (!target.has(other)) {
                source.moveTo(target, BASE);
                target.origins[other] = source.path;
            }
        } else if (stayed.isRegular() != moved.isRegular()) {
            // What has the old path on the other side is no longer this file, which thus counts as deleted there.
            source.moveTo(target, BASE);
        } else if (target.has(other)) {
            // The moved file is merged first, and the result with the file that the other side adds in its place.
            target.moveTo(source, side);
            FileResult merged = contents.merge(source);
            target.entries[side] = merged.favouring().apply(side);
            target.unknown = merged.unknown();
            if (merged.conflict() != null && target.winner == BASE) {
                target.renameConflict = Kind.BOTH_ADD;
            }
            Arrays.fill(source.entries, null);
        } else {
            source.moveTo(target, BASE);
            source.moveTo(target, other);
        }
    }

    private void decide(FileVersions file) {
        FileResult result = resolve(file);
        results.put(file, result);
        Kind kind = result.conflict();
        if (remains(file) && isFolderToo(file.path)) {
            clashes.put(file.path, comparison.has(LEFT, file.path + "/") || !file.has(LEFT) ? RIGHT : LEFT);
            kind = kind == null ? Kind.FILE_AND_FOLDER : kind;
        }
        kind = kind == null && file.movedApartBy == BASE ? file.renameConflict : kind;
        String leftPath = file.pathOn(LEFT);
        String rightPath = file.pathOn(RIGHT);
        if (kind != null) {
            conflicts.add(conflict(kind, leftPath, rightPath, result.lines()));
            conflictedPaths.add(Trees.decode(file.path));
        } else if (result.unknown() != null) {
            unmerged.put(Trees.decode(file.path), result.unknown());
        }
        if (file.has(LEFT) && file.has(RIGHT) && !leftPath.equals(rightPath)) {
            renames.put(Trees.decode(place(file)), new Paths(Trees.decode(leftPath), Trees.decode(rightPath)));
        }
    }

    private FileResult resolve(FileVersions file) {
        TreeEntry only = file.entries[file.has(LEFT) ? LEFT : RIGHT];
        if (file.unknown != null) {
            return FileResult.unknown(file.unknown, file.entries[LEFT]);
        } else if (file.winner != BASE || only == null) {
            return FileResult.clean(only == null ? null : file.entries[file.winner]);
        } else if (file.has(LEFT) && file.has(RIGHT)) {
            return contents.merge(file);
        } else if (file.has(BASE)) {
            return contents.wholeFile(file.has(LEFT) ? Kind.RIGHT_DELETES : Kind.LEFT_DELETES, file.entries);
        } else if (file.movedApartBy != BASE && !contents.mergesBases()) {
            return new FileResult(side -> file.entries[side], null, FileResult.FIRST_LINES, null);
        }
        return FileResult.clean(only);
    }

    /** Whether git leaves a file at the path, if only for a person to decide on. */
    private static boolean remains(FileVersions file) {
        return file.winner == BASE ? file.has(LEFT) || file.has(RIGHT) : file.has(file.winner);
    }

    private boolean isFolderToo(String path) {
        String folder = path + "/";
        String next = comparison.files.ceilingKey(folder);
        return next != null
                && next.startsWith(folder)
                && Trees.below(comparison.files, folder).values().stream().anyMatch(PathMerge::remains);
    }

    /** Until a person has confirmed that a file moves with its folder, it stays where it was added, if it can. */
    private String place(FileVersions file) {
        String added = file.addedAt;
        if (added == null) {
            return file.path;
        }
        for (String path = added; !path.isEmpty(); path = Trees.parent(path)) {
            FileVersions inTheWay = comparison.files.get(path.replaceFirst("/$", ""));
            if (inTheWay != null && remains(inTheWay)) {
                return file.path;
            }
        }
        return added;
    }

    /** What the left commit has at a path that the merge changes. */
    private @Nullable TreeEntry inLeftCommit(String path) {
        FileVersions file = comparison.files.get(path);
        return file == null ? null : file.inLeftCommit;
    }

    /** The merge with each conflict decided for the side, as changes to the left commit. Null deletes a file. */
    SortedMap<String, @Nullable TreeEntry> edits(int side) {
        SortedMap<String, @Nullable TreeEntry> edits = new TreeMap<>();
        comparison.files.keySet().forEach(path -> edits.put(path, null));
        results.forEach((file, result) -> {
            TreeEntry entry = result.favouring().apply(side);
            if (entry != null) {
                edits.put(place(file), entry);
            }
        });
        clashes.forEach((path, sideOfFile) -> {
            if (contents.mergesBases()) {
                edits.put(path + "~" + ContentMerger.BASE_LABEL + sideOfFile, edits.put(path, null));
            } else if (sideOfFile != side) {
                edits.put(path, null);
            } else if (edits.get(path) != null) {
                Trees.below(edits, path + "/").replaceAll((below, file) -> null);
            }
        });
        edits.entrySet().removeIf(edit -> Objects.equals(edit.getValue(), inLeftCommit(edit.getKey())));
        return edits;
    }

    private static TextConflict conflict(Kind kind, String leftPath, String rightPath, ConflictLines lines) {
        return new TextConflict(
                kind,
                new Place(Trees.decode(leftPath), lines.left()),
                new Place(Trees.decode(rightPath), lines.right()));
    }
}
