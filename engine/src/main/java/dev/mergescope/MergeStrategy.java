package dev.mergescope;

/** Decides each conflict of a merge. */
@FunctionalInterface
public interface MergeStrategy {
    /** The paper's merge^min: deletions stand, and what hangs on deleted nodes is dropped. */
    MergeStrategy DELETION = conflict -> Resolution.DELETION;

    /** Insertions stand, and the nodes that they need are restored. */
    MergeStrategy INSERTION = conflict -> Resolution.INSERTION;

    Resolution decide(Conflict conflict);

    /** Which side of a conflict prevails. */
    enum Resolution {
        /** The new edge or value is dropped, even if another conflict restores its node. */
        DELETION,
        /** The node is restored: the node alone, not its deleted edges or attributes. */
        INSERTION
    }
}
