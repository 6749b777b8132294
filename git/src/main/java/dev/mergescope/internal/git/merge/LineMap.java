package dev.mergescope.internal.git.merge;

import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.EditList;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** Tells where the lines of one text are in another. Lines count from 1. */
public final class LineMap {
    private final EditList edits;

    public LineMap(byte[] from, byte[] to) {
        edits = new HistogramDiff().diff(RawTextComparator.WS_IGNORE_TRAILING, new RawText(from), new RawText(to));
    }

    /** Whether the other text has this line too. */
    public boolean keeps(int line) {
        return edits.stream().noneMatch(edit -> edit.getBeginA() < line && line <= edit.getEndA());
    }

    /** The line's number in the other text or, if it is not kept, that of what stands in its place. */
    public int map(int line) {
        int shift = 0;
        for (Edit edit : edits) {
            if (line <= edit.getBeginA()) {
                break;
            }
            if (line <= edit.getEndA()) {
                return Math.max(1, Math.min(edit.getBeginB() + line - edit.getBeginA(), edit.getEndB()));
            }
            shift = edit.getEndB() - edit.getEndA();
        }
        return line + shift;
    }
}
