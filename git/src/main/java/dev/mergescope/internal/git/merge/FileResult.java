package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.merge.TextConflict.Kind;
import dev.mergescope.internal.git.merge.TextMerge.ConflictLines;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of one file.
 *
 * @param favouring gives the file, or null, when conflicts are decided for a side. Most callers never ask, and merged
 *     text is only made here.
 * @param unknown why git's verdict is unknown
 */
record FileResult(
        IntFunction<@Nullable TreeEntry> favouring,
        @Nullable Kind conflict,
        ConflictLines lines,
        @Nullable String unknown) {
    static final ConflictLines FIRST_LINES = new ConflictLines(1, 1);

    static FileResult clean(@Nullable TreeEntry result) {
        return new FileResult(side -> result, null, FIRST_LINES, null);
    }

    /** A conflict that is decided by taking one side's whole file. */
    static FileResult conflict(Kind kind, @Nullable TreeEntry[] entries) {
        return new FileResult(side -> entries[side], kind, FIRST_LINES, null);
    }

    static FileResult unknown(String reason, @Nullable TreeEntry left) {
        return new FileResult(side -> left, null, FIRST_LINES, reason);
    }
}
