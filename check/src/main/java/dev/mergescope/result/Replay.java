package dev.mergescope.result;

import dev.mergescope.MergeFinding;
import dev.mergescope.Version;
import java.util.List;
import java.util.Optional;

/**
 * What a forecast would have said of a trunk's past landings.
 *
 * @param landings oldest first
 * @param withoutBranch how many more commits the trunk got in that time, which were pushed or rebased onto it, or whose
 *     pull requests have not been fetched
 */
public record Replay(String trunk, List<PastLanding> landings, int withoutBranch) {
    /**
     * A branch as it landed.
     *
     * @param commit the merge or the squashed commit on the trunk
     * @param branch with its status on the commit before that one
     */
    public record PastLanding(Version commit, Branch branch, List<PastFinding> findings) {}

    /**
     * A finding of a landing.
     *
     * @param mendedBy for an error, the first commit of the trunk that lacks it, if any does. That is the landing's own
     *     commit if the error never reached the trunk
     */
    public record PastFinding(MergeFinding finding, Optional<Version> mendedBy) {}
}
