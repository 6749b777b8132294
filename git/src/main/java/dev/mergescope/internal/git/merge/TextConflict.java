package dev.mergescope.internal.git.merge;

/**
 * A file at which git would stop.
 *
 * @param left where the left side has its part of the conflict, which may be a file that it deleted
 */
public record TextConflict(Kind kind, Place left, Place right) {
    /** A line of a file, counted from 1. */
    public record Place(String path, int line) {}

    /** Why git would stop. */
    public enum Kind {
        SAME_LINES,
        BOTH_ADD,
        /** Binary, very large or missing from the clone, so that there are no lines to merge. */
        NOT_TEXT,
        LEFT_DELETES,
        RIGHT_DELETES,
        MOVED_APART,
        FILE_AND_FOLDER,
        /** The left side adds a file to a folder that the right side moves. */
        LEFT_ADDS_TO_MOVED_FOLDER,
        RIGHT_ADDS_TO_MOVED_FOLDER
    }

    static TextConflict of(Kind kind, String leftPath, String rightPath) {
        return new TextConflict(kind, new Place(leftPath, 1), new Place(rightPath, 1));
    }

    /** Whether a person has to decide what the file holds, and not only where it lies. */
    public boolean leavesContentOpen() {
        return kind != Kind.LEFT_ADDS_TO_MOVED_FOLDER && kind != Kind.RIGHT_ADDS_TO_MOVED_FOLDER;
    }
}
