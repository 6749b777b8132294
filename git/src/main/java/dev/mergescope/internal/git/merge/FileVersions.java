package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.merge.TextConflict.Kind;
import org.jspecify.annotations.Nullable;

/** What is to be merged at one path. Renames bring in files from other paths. The arrays go by stage. */
final class FileVersions {
    static final int BASE = 0;
    static final int LEFT = 1;
    static final int RIGHT = 2;

    final String path;

    /** What the left commit has at this path, whatever is moved later. */
    final @Nullable TreeEntry inLeftCommit;

    final @Nullable TreeEntry[] entries;

    /** Where each of the entries lies in its own commit. */
    final String[] origins;

    /** The side whose entry is the result, because two stages are the same; else {@link #BASE}. */
    int winner = BASE;

    /** A conflict that renames cause, whatever becomes of the content. */
    @Nullable
    Kind renameConflict;

    /** The side that alone has a file here if both sides moved that file apart; else {@link #BASE}. */
    int movedApartBy = BASE;

    /** Where the file was added, if it is here only because the other side moved that folder. */
    @Nullable
    String addedAt;

    /** Why git's verdict is unknown. */
    @Nullable
    String unknown;

    FileVersions(String path, @Nullable TreeEntry[] entries) {
        this.path = path;
        this.inLeftCommit = entries[LEFT];
        this.entries = entries;
        this.origins = new String[] {path, path, path};
    }

    static int other(int side) {
        return LEFT + RIGHT - side;
    }

    boolean has(int stage) {
        return entries[stage] != null;
    }

    /** A side without the file has its part of a conflict where the file was, or else where the other side has it. */
    String pathOn(int side) {
        return origins[has(side) || has(BASE) ? side : other(side)];
    }

    void moveTo(FileVersions target, int stage) {
        target.entries[stage] = entries[stage];
        target.origins[stage] = origins[stage];
        entries[stage] = null;
    }
}
