package dev.mergescope.internal.forecast;

import dev.mergescope.Element;
import dev.mergescope.Merge;
import dev.mergescope.Version;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.rules.Rule;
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
    /** By the two sides. */
    final Memo<List<String>, MergedTree> merges = new Memo<>();

    final Memo<List<String>, String> mergeCommits = new Memo<>();
    final Memo<List<String>, Set<String>> touchedPaths = new Memo<>();

    /** By the trunk and the branch. */
    final Memo<List<String>, Optional<Screening.Exclusion>> exclusions = new Memo<>();

    final Memo<List<String>, Boolean> landedEarlier = new Memo<>();

    /** By the trunk and all branches. */
    final Memo<List<Object>, Footprints> footprints = new Memo<>();

    /** By the trunk, the sentence on its files. */
    final Memo<Version, String> fileCounts = new Memo<>();

    final Map<JudgedPair, LandingVerdict> verdicts = new HashMap<>();

    /** By name, the built-in rules that were matched. */
    final Map<String, Rule> builtInRules = new HashMap<>();

    /** By id, the nodes and edges that findings are about, and the ends of those edges. */
    final Map<String, Element> elements = new HashMap<>();

    /** Only then are the elements kept. */
    final boolean watching;

    /**
     * All that the verdict on a pair depends on.
     *
     * @param branches the trunk and those that land, to which its places lead back
     * @param labels what its messages call the commits
     * @param kinds those whose footprints meet
     */
    record JudgedPair(List<Merge> merges, List<String> branches, List<String> labels, List<FileKind> kinds) {}

    ForecastMemory(boolean watching) {
        this.watching = watching;
    }

    /** The other results are small, and a branch that moves back finds them again. */
    void forgetUnusedMerges() {
        merges.forgetUnused();
        footprints.forgetUnused();
    }
}
