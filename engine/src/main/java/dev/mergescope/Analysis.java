package dev.mergescope;

/** The three analyses. */
public enum Analysis {
    /** Violations in versions: the paper's pcheck_mv. */
    VIOLATIONS,
    /** Delete/insert conflicts in merges: mcheck_mv. */
    CONFLICTS,
    /** Violations in merges, however their conflicts are resolved: pcheck^m_mv. */
    MERGES
}
