package dev.mergescope.internal.git.merge;

/** The lines from {@code begin} up to {@code end}, counted from 0. Where lines are only inserted, the two are equal. */
public record LineSpan(int begin, int end) {
    /** Both, and all between them. */
    public LineSpan joined(LineSpan other) {
        return new LineSpan(Math.min(begin, other.begin), Math.max(end, other.end));
    }

    /** Git merges two edits without a conflict if a line lies between them. */
    public boolean isApartFrom(LineSpan other) {
        return end < other.begin || other.end < begin;
    }
}
