package dev.mergescope.internal.graph;

import java.util.BitSet;

/**
 * Where elements are present, over a list of versions or of merges: one bit for each. A merge is a bit like a version,
 * so one evaluator serves both. The sets are shared: callers must not change them. Not thread-safe.
 */
public sealed interface Presence permits VersionPresence, MergePresence {
    int size();

    /** Where the element is present however conflicts are resolved, provided that its ends are. */
    BitSet certain(int key);

    /** Where the element is present if conflicts are resolved for insertion. */
    BitSet possible(int key);
}
