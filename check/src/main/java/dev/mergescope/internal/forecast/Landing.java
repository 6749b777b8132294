package dev.mergescope.internal.forecast;

import dev.mergescope.internal.git.merge.MergedTree;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What git makes of a branch, given by its commit, on a state of the trunk. */
record Landing(TrunkState onto, String branch, Result result) {
    /**
     * What the team's method gives.
     *
     * @param isAsMerged whether a merge would give the same
     * @param rewritten the commit that a squash or a rebase leaves
     */
    record Result(MergedTree tree, boolean isAsMerged, Optional<String> rewritten) {}

    MergedTree tree() {
        return result.tree();
    }

    boolean isAsMerged() {
        return result.isAsMerged();
    }

    /** The commits of all branches that have landed then, in order. */
    List<String> branches() {
        return Stream.concat(onto.landed().stream(), Stream.of(branch)).toList();
    }

    boolean isClean() {
        return tree().isClean();
    }
}
