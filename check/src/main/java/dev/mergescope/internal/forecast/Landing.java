package dev.mergescope.internal.forecast;

import dev.mergescope.internal.git.merge.MergedTree;
import java.util.List;
import java.util.stream.Stream;

/** Git's merge of a branch, given by its commit, into a state of the trunk. */
record Landing(TrunkState onto, String branch, MergedTree tree) {
    /** The commits of all branches that have landed then, in order. */
    List<String> branches() {
        return Stream.concat(onto.landed().stream(), Stream.of(branch)).toList();
    }

    /** Whether git is known to make this merge without stopping. */
    boolean isClean() {
        return tree.conflicts().isEmpty() && tree.unmerged().isEmpty();
    }
}
