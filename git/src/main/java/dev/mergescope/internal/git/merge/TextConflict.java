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
        /** Binary by content or by attribute, a symbolic link or a submodule, so that there are no lines to merge. */
        NOT_TEXT,
        /** The sides disagree on whether it is a plain file, an executable, a symbolic link or a submodule. */
        DIFFERENT_MODES,
        LEFT_DELETES,
        RIGHT_DELETES,
        MOVED_APART,
        FILE_AND_FOLDER,
        /** The left side adds a file to a folder that the right side moves. */
        LEFT_ADDS_TO_MOVED_FOLDER,
        RIGHT_ADDS_TO_MOVED_FOLDER
    }

    /** Whether a person has to decide what the file holds, and not only where it lies. */
    public boolean leavesContentOpen() {
        return kind != Kind.LEFT_ADDS_TO_MOVED_FOLDER && kind != Kind.RIGHT_ADDS_TO_MOVED_FOLDER;
    }
}
