package dev.mergescope.internal.kind;

import dev.mergescope.Finding;
import dev.mergescope.MergeFinding;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Version;
import java.util.List;
import java.util.Map;

/**
 * All that was found about one kind's elements, still without places. The findings of users' rules are among them.
 *
 * @param model has the checked versions and the sides and bases of the pairs, as far as they were stored
 * @param merged has the sides and results of the pairs in {@code inMergedFiles}. It is the model, unless that is a user's store
 * @param versions those that are checked each by itself; none in a forecast
 * @param pairs all that are checked, also those that screening has cleared
 * @param findings the engine's, in versions and in merges of models
 * @param inMergedFiles by pair, what is new in git's merge: first the validator's faults, then the rules' matches. The
 *     ids of a match are those in the first of the pair's results
 */
public record Candidates(
        MultiVersionModel model,
        MultiVersionModel merged,
        List<Version> versions,
        List<Pair> pairs,
        List<Finding> findings,
        Map<Pair, List<MergeFinding>> inMergedFiles) {}
