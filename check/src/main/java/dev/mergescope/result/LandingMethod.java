package dev.mergescope.result;

/** How a team lands a branch. */
public enum LandingMethod {
    /** As {@code git merge}. */
    MERGE,
    /** As {@code git merge --squash}. */
    SQUASH,
    /** As {@code git rebase} of the branch, and a fast-forward. */
    REBASE
}
