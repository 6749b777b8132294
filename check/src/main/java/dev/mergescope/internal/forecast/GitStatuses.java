package dev.mergescope.internal.forecast;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.git.merge.TreeMerger;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.pipeline.TextConflictFindings;
import dev.mergescope.result.Branch.Status;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the branches whose status git alone decides, before any file is judged. */
record GitStatuses(OpenBranches open, Landings landings) {
    /** A status that keeps a branch out of the order and out of all pairs. */
    record Exclusion(Status status, String reason) {}

    /** Nothing if git would land the branch. */
    Optional<Exclusion> of(OpenBranch branch) {
        String trunk = open.trunk().commit();
        CommitGraph graph = landings.repository().graph();
        try {
            if (graph.contains(trunk, branch.commit())) {
                return Optional.of(new Exclusion(Status.LANDED, ""));
            }
            if (open.stale().contains(branch.commit())) {
                return Optional.of(new Exclusion(Status.STALE, ""));
            }
            Optional<OpenBranch> newer = branch.named() ? Optional.empty() : open.newerFormOf(branch, graph);
            if (newer.isPresent()) {
                return Optional.of(new Exclusion(Status.STALE, newer.get().name() + " has taken its place"));
            }
            if (!graph.mayLackBase(trunk, branch.commit())) {
                return graph.bases(trunk, branch.commit()).isEmpty()
                        ? Optional.of(new Exclusion(
                                Status.CONFLICTS,
                                "it shares no history with " + open.trunk().name()))
                        : landings.memory()
                                .exclusions
                                .get(landings.keyOf(branch.commit()), () -> ofLanding(landings.alone(branch.commit())));
            }
        } catch (MergescopeException unreadable) {
            return Optional.of(of(unreadable));
        }
        throw landings.repository()
                .tooShallow("it cannot tell where " + branch.name() + " left "
                        + open.trunk().name());
    }

    private Optional<Exclusion> ofLanding(Landing landing) {
        String branch = landing.branch();
        // Where the trunk has some of the change, or conflicts with it, it may have taken all of it and moved on.
        boolean mayHaveLanded = !landing.isClean()
                || landings.changedBy(branch).size()
                        < landings.changedOn(branch).size();
        if ((landing.isClean() && landings.changedBy(branch).isEmpty()) || (mayHaveLanded && landedEarlier(branch))) {
            return Optional.of(new Exclusion(Status.LANDED, ""));
        }
        return of(landing.tree());
    }

    static Exclusion of(MergescopeException unreadable) {
        return new Exclusion(
                Status.UNJUDGED, String.valueOf(unreadable.getMessage()).replaceFirst("\\.$", ""));
    }

    /** Nothing if git is known to make the merge without stopping. */
    static Optional<Exclusion> of(MergedTree tree) {
        if (!tree.conflicts().isEmpty()) {
            List<String> paths = tree.conflicts().stream()
                    .map(conflict -> conflict.right().path())
                    .distinct()
                    .toList();
            return Optional.of(new Exclusion(Status.CONFLICTS, "git would stop at " + Phrases.files(paths)));
        }
        return TextConflictFindings.reasonsForDoubt(tree).stream()
                .findFirst()
                .map(reason -> new Exclusion(Status.UNJUDGED, reason));
    }

    /** Whether some commit of the trunk had all of the branch's changes, as after a squash or a rebase. */
    boolean landedEarlier(String branch) {
        return landings.memory()
                .landedEarlier
                .get(List.of(open.trunk().commit(), branch), () -> searchTrunkFor(branch));
    }

    private boolean searchTrunkFor(String branch) {
        CommitGraph graph = landings.repository().graph();
        TreeMerger merger = landings.merger();
        Set<String> own = landings.changedOn(branch);
        Set<String> neverTouched = new HashSet<>(own);
        for (String commit : graph.between(branch, open.trunk().commit())) {
            Set<String> touched = graph.parents(commit).isEmpty()
                    ? Set.of()
                    : landings.touchedPaths(graph.parents(commit).get(0), commit);
            neverTouched.removeAll(touched);
            if (neverTouched.isEmpty() && !Collections.disjoint(own, touched)) {
                MergedTree merged = merger.merge(commit, branch);
                if (merged.isClean()
                        && merger.touchedPaths(commit, merger.commit(commit, branch, merged))
                                .isEmpty()) {
                    return true;
                }
            }
        }
        return false;
    }
}
