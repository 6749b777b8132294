package dev.mergescope.internal.kind;

/** How much a kind reads of a file, from least to most. */
public enum Reading {
    NONE,
    /** What it declares and imports. Nothing checks its code. */
    DECLARATIONS,
    /** Its code is checked and in the graph too, though it is in another language than the kind's own. */
    CODE,
    /** It is one of the kind's own files. */
    WHOLE;

    public boolean isInGraph() {
        return compareTo(CODE) >= 0;
    }
}
