package dev.mergescope.internal.forecast;

import dev.mergescope.Element;
import dev.mergescope.Merge;
import dev.mergescope.Version;
import dev.mergescope.internal.pipeline.UnreadCode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What forecasts of one repository have worked out, by the ids of the commits that decide it. A forecast runs the same
 * steps whatever is known, and so gives the same result.
 */
final class ForecastMemory {
    /** By the method and the two sides. */
    final RecentResults<List<Object>, Landing.Result> merges = new RecentResults<>();

    final RecentResults<List<Object>, String> mergeCommits = new RecentResults<>();
    final RecentResults<List<String>, Set<String>> touchedPaths = new RecentResults<>();

    /** By the trunk and the branch. */
    final RecentResults<List<Object>, Optional<GitStatuses.Exclusion>> exclusions = new RecentResults<>();

    final RecentResults<List<String>, Boolean> landedEarlier = new RecentResults<>();

    /** By the trunk and all branches. */
    final RecentResults<List<Object>, LandingEffects> effects = new RecentResults<>();

    /** By the two commits. */
    final RecentResults<List<String>, UnreadCode> unreadCode = new RecentResults<>();
    /** By the trunk, the sentence on its files. */
    final RecentResults<Version, String> fileCounts = new RecentResults<>();

    final Map<JudgedPair, LandingVerdict> verdicts = new HashMap<>();

    /** Those of earlier runs. */
    final VerdictCache kept;

    /** By id, the nodes and edges that findings are about, and the ends of those edges. */
    final Map<String, Element> elements = new HashMap<>();

    /** Only then are the elements kept. */
    final boolean watching;

    /**
     * All that the verdict on a pair depends on.
     *
     * @param branches the trunk and those that land, to which its places lead back
     * @param labels what its messages call the commits
     * @param kinds the names of those that screening leaves
     */
    record JudgedPair(List<Merge> merges, List<String> branches, List<String> labels, List<String> kinds) {}

    ForecastMemory(boolean watching, VerdictCache kept) {
        this.kept = kept;
        this.watching = watching;
    }

    /** The other results are small, and a branch that moves back finds them again. */
    void forgetUnusedMerges() {
        merges.forgetUnused();
        effects.forgetUnused();
        unreadCode.forgetUnused();
    }
}
