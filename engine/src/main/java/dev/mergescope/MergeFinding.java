package dev.mergescope;

import java.util.List;

/** A finding about merges. */
public sealed interface MergeFinding extends Finding permits Conflict, MergeViolation {
    /** Never empty. The list can be very long, so it may make its items on demand. */
    List<Merge> merges();
}
