package dev.mergescope.internal.pipeline;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.git.merge.TextConflict;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.rules.Level;
import java.util.List;
import java.util.Map;

/** Words git's verdict on a pair. */
public final class TextConflictFindings {
    private TextConflictFindings() {}

    public static List<Finding> of(Pair pair, MergedTree tree, Phrases phrases) {
        return tree.conflicts().stream()
                .map(conflict -> finding(conflict, pair, phrases))
                .toList();
    }

    /** Why git's verdict is unknown for some files. */
    public static List<String> reasonsForDoubt(MergedTree tree) {
        return tree.unmerged().entrySet().stream()
                .map(file -> file.getKey() + " " + file.getValue())
                .toList();
    }

    /** A side that deleted the file has nothing to show, so the base stands in for it. */
    private static Finding finding(TextConflict conflict, Pair pair, Phrases phrases) {
        Location left = new Location(
                pair.left(), conflict.left().path(), conflict.left().line());
        Location right = new Location(
                pair.right(), conflict.right().path(), conflict.right().line());
        List<Location> locations = switch (conflict.kind()) {
            case LEFT_DELETES -> List.of(right, new Location(pair.base(), left.path(), 1));
            case RIGHT_DELETES -> List.of(left, new Location(pair.base(), right.path(), 1));
            case LEFT_ADDS_TO_MOVED_FOLDER -> List.of(left);
            case RIGHT_ADDS_TO_MOVED_FOLDER -> List.of(right);
            default -> List.of(left, right);
        };
        String element = "path:" + locations.get(0).path();
        return new MergeViolation(
                RuleChoice.TEXT_CONFLICT,
                Level.WARNING,
                "git would stop: " + cause(conflict.kind(), left, right, phrases),
                List.of(element),
                Map.of("file", element),
                null,
                pair.merges(),
                locations);
    }

    private static String cause(TextConflict.Kind kind, Location onLeft, Location onRight, Phrases phrases) {
        String left = phrases.side(onLeft.version());
        String right = phrases.side(onRight.version());
        String leftPath = onLeft.path();
        String rightPath = onRight.path();
        return switch (kind) {
            case SAME_LINES ->
                "both change the same lines of " + leftPath + " (line "
                        + phrases.committed(onLeft).line() + " in " + left + ", line "
                        + phrases.committed(onRight).line() + " in " + right + ")";
            case BOTH_ADD -> "both add " + leftPath + ", with different content";
            case NOT_TEXT -> "both change " + leftPath + ", which cannot be merged by lines";
            case DIFFERENT_MODES ->
                "both make " + leftPath + " a different kind of file (plain, executable, link or submodule)";
            case LEFT_DELETES -> right + " changes " + rightPath + ", which " + left + " deletes";
            case RIGHT_DELETES -> left + " changes " + leftPath + ", which " + right + " deletes";
            case MOVED_APART -> left + " moves a file to " + leftPath + ", and " + right + " to " + rightPath;
            case FILE_AND_FOLDER -> leftPath + " is a file on one side and a folder on the other";
            case LEFT_ADDS_TO_MOVED_FOLDER -> left + " adds " + leftPath + " to a folder that " + right + " moves";
            case RIGHT_ADDS_TO_MOVED_FOLDER -> right + " adds " + rightPath + " to a folder that " + left + " moves";
        };
    }
}
