package dev.mergescope.internal.kind;

/** How much a kind reads of a file, from least to most. */
public enum Reading {
    NONE,
    /** What it declares and imports. Nothing checks its code. */
    DECLARATIONS,
    /** Its code is checked too, but is not in the graph. */
    CODE,
    /** It is one of the kind's own files. */
    WHOLE
}
