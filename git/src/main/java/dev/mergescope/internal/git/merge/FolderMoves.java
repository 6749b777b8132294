package dev.mergescope.internal.git.merge;

import static dev.mergescope.internal.git.merge.FileVersions.BASE;
import static dev.mergescope.internal.git.merge.FileVersions.LEFT;
import static dev.mergescope.internal.git.merge.FileVersions.RIGHT;
import static dev.mergescope.internal.git.merge.FileVersions.other;

import dev.mergescope.internal.git.merge.TextConflict.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Git moves a file along that one side adds to a folder which the other side moved, and stops to have that confirmed. */
final class FolderMoves {
    private final TreeComparison comparison;
    private final List<Renames> renames;
    private final List<Map<String, String>> moves = List.of(new HashMap<>(), new HashMap<>());

    private FolderMoves(TreeComparison comparison, List<Renames> renames) {
        this.comparison = comparison;
        this.renames = renames;
    }

    /** Changes the comparison's files, and the targets of the left and the right side's renames. */
    static void apply(TreeComparison comparison, List<Renames> renames) {
        new FolderMoves(comparison, renames).apply();
    }

    private void apply() {
        for (int side = LEFT; side <= RIGHT; side++) {
            for (Map.Entry<String, List<String>> folder :
                    renames.get(side - LEFT).folders().entrySet()) {
                if (folder.getValue().size() == 1) {
                    movesOf(side).put(folder.getKey(), folder.getValue().get(0));
                } else {
                    stopAtSplit(folder.getKey());
                }
            }
        }
        Set<String> movedByBoth = new HashSet<>(movesOf(LEFT).keySet());
        movedByBoth.retainAll(movesOf(RIGHT).keySet());
        moves.forEach(folders -> folders.keySet().removeAll(movedByBoth));
        Map<String, List<String>> left = additionsByNewPath(LEFT);
        Map<String, List<String>> right = additionsByNewPath(RIGHT);
        moveAdditions(LEFT, left, right.keySet());
        moveAdditions(RIGHT, right, left.keySet());
    }

    private Map<String, String> movesOf(int side) {
        return moves.get(side - LEFT);
    }

    /** Git names no file when a folder's files went in equal parts to several. The nearest additions are the cause. */
    private void stopAtSplit(String folder) {
        List<FileVersions> added = Trees.below(comparison.files, folder).values().stream()
                .filter(file -> !file.has(BASE))
                .toList();
        added.forEach(file -> file.renameConflict = addsToMovedFolder(file.has(LEFT) ? LEFT : RIGHT));
        if (added.isEmpty() && !folder.isEmpty()) {
            stopAtSplit(Trees.parent(folder));
        }
    }

    private Map<String, List<String>> additionsByNewPath(int side) {
        Map<String, List<String>> additions = new TreeMap<>();
        if (!movesOf(other(side)).isEmpty()) {
            for (String path : comparison.changes(side).added.keySet()) {
                movedFolder(side, path)
                        .ifPresent(move -> additions
                                .computeIfAbsent(
                                        move.getValue()
                                                + path.substring(move.getKey().length()),
                                        key -> new ArrayList<>())
                                .add(path));
            }
        }
        return additions;
    }

    /** The innermost folder around the side's file that the other side moved, and where to. */
    private Optional<Map.Entry<String, String>> movedFolder(int side, String path) {
        for (String folder = Trees.parent(path); !folder.isEmpty(); folder = Trees.parent(folder)) {
            String target = movesOf(other(side)).get(folder);
            if (target != null) {
                return Optional.of(Map.entry(folder, target));
            }
        }
        return Optional.empty();
    }

    private void moveAdditions(int side, Map<String, List<String>> additions, Set<String> claimedByOtherSide) {
        Map<String, String> moved = new HashMap<>();
        additions.forEach((newPath, paths) -> {
            for (String path : paths) {
                if (claimedByOtherSide.contains(path)
                        || movesOf(side)
                                .containsKey(
                                        movedFolder(side, path).orElseThrow().getValue())) {
                    continue;
                }
                FileVersions file = comparison.at(path);
                if (paths.size() > 1 || comparison.has(side, newPath) || comparison.has(side, newPath + "/")) {
                    file.renameConflict = addsToMovedFolder(side);
                    continue;
                }
                FileVersions target = comparison.at(newPath);
                target.addedAt = target.has(other(side)) ? null : path;
                target.renameConflict = addsToMovedFolder(side);
                target.winner = BASE;
                file.renameConflict = null;
                file.moveTo(target, side);
                moved.put(path, newPath);
            }
        });
        Map<String, String> files = renames.get(side - LEFT).files;
        files.replaceAll((source, target) -> moved.getOrDefault(target, target));
        files.entrySet().removeIf(rename -> rename.getKey().equals(rename.getValue()));
    }

    private static Kind addsToMovedFolder(int side) {
        return side == LEFT ? Kind.LEFT_ADDS_TO_MOVED_FOLDER : Kind.RIGHT_ADDS_TO_MOVED_FOLDER;
    }
}
