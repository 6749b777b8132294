package dev.mergescope.internal.forecast;

import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.git.merge.Rebaser;
import dev.mergescope.internal.git.merge.TreeMerger;
import dev.mergescope.result.LandingMethod;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Lands branches on the trunk in memory, each once on each state. Thread-safe. */
final class Landings {
    private final GitRepository repository;
    private final TreeMerger merger;
    private final TrunkState trunk;
    private final Map<List<String>, Landing> byBranches = new ConcurrentHashMap<>();
    private final Map<List<String>, TrunkState> statesByBranches = new ConcurrentHashMap<>();
    private final Map<String, TrunkState> statesByCommit = new ConcurrentHashMap<>();
    private final ForecastMemory memory;
    private final LandingPolicy policy;
    private final Rebaser rebaser;

    Landings(GitRepository repository, String trunk, LandingPolicy policy, ForecastMemory memory) {
        this.memory = memory;
        this.repository = repository;
        this.policy = policy;
        this.merger = new TreeMerger(repository, policy.unions());
        this.rebaser = new Rebaser(repository, merger);
        this.trunk = new TrunkState(trunk, List.of(), trunk);
    }

    LandingPolicy policy() {
        return policy;
    }

    /** For remembering what depends on the trunk and on how branches land. */
    List<Object> keyOf(Object subject) {
        return List.of(policy.method(), policy.unions(), trunk.commit(), subject);
    }

    GitRepository repository() {
        return repository;
    }

    ForecastMemory memory() {
        return memory;
    }

    TreeMerger merger() {
        return merger;
    }

    TrunkState trunk() {
        return trunk;
    }

    Landing alone(String branch) {
        return land(trunk, branch);
    }

    Landing land(TrunkState onto, String branch) {
        List<String> branches =
                Stream.concat(onto.landed().stream(), Stream.of(branch)).toList();
        return byBranches.computeIfAbsent(
                branches,
                key -> new Landing(onto, branch, memory.merges.get(keyOf(onto, branch), () -> resultOn(onto, branch))));
    }

    private List<Object> keyOf(TrunkState onto, String branch) {
        return List.of(policy.method(), policy.unions(), onto.commit(), onto.inGit(), branch);
    }

    private Landing.Result resultOn(TrunkState onto, String branch) {
        MergedTree merged = merger.merge(onto.commit(), branch);
        if (policy.method() == LandingMethod.MERGE) {
            return new Landing.Result(merged, true, Optional.empty());
        }
        MergedTree tree = merged;
        String tip;
        if (policy.method() == LandingMethod.REBASE) {
            Rebaser.Rebased rebased = rebaser.rebase(onto.inGit(), branch);
            tree = rebased.tree();
            tip = rebased.tip();
        } else {
            CommitGraph graph = repository.graph();
            if (!graph.bases(onto.inGit(), branch).equals(graph.bases(onto.commit(), branch))) {
                tree = merger.merge(onto.inGit(), branch);
            }
            tip = merger.squashed(onto.inGit(), branch, tree);
        }
        boolean isAsMerged = tree.isClean() == merged.isClean()
                && (!merged.isClean()
                        || merger.touchedPaths(merger.commit(onto.commit(), branch, merged), tip)
                                .isEmpty());
        return new Landing.Result(isAsMerged ? merged : tree, isAsMerged, Optional.of(tip));
    }

    /** The last of landing the branches one after another. Nothing if git would stop before that. */
    Optional<Landing> landAll(List<String> branches) {
        TrunkState state = trunk;
        for (String branch : branches.subList(0, branches.size() - 1)) {
            Landing landing = land(state, branch);
            if (!landing.isClean()) {
                return Optional.empty();
            }
            state = after(landing);
        }
        return Optional.of(land(state, branches.get(branches.size() - 1)));
    }

    /** As with git, no commit is made where one side contains the other. */
    TrunkState after(Landing landing) {
        return statesByBranches.computeIfAbsent(landing.branches(), branches -> {
            String onto = landing.onto().commit();
            String commit = onto;
            if (!landing.isAsMerged() || !repository.graph().contains(onto, landing.branch())) {
                commit = landing.isAsMerged() && repository.graph().contains(landing.branch(), onto)
                        ? landing.branch()
                        : memory.mergeCommits.get(
                                keyOf(landing.onto(), landing.branch()),
                                () -> merger.commit(onto, landing.branch(), landing.tree()));
            }
            TrunkState state = new TrunkState(
                    commit, branches, landing.result().rewritten().orElse(commit));
            statesByCommit.merge(
                    commit,
                    state,
                    (known, other) -> known.landed().size() <= other.landed().size() ? known : other);
            return state;
        });
    }

    /** The state with this commit, unless it is the trunk itself or no state at all. */
    Optional<TrunkState> stateAt(String commit) {
        return Optional.ofNullable(statesByCommit.get(commit)).filter(state -> !commit.equals(trunk.commit()));
    }

    /** The commit that the trunk becomes when the branch lands alone. */
    String resultOf(String branch) {
        return after(alone(branch)).commit();
    }

    /** The paths of the trunk that change when the branch lands alone. */
    Set<String> changedBy(String branch) {
        return touchedPaths(trunk.commit(), resultOf(branch));
    }

    /** The paths that the branch's own commits change. */
    Set<String> changedOn(String branch) {
        return touchedPaths(baseOf(branch), branch);
    }

    /** Those that it changes only for a while, where its commits land one by one. */
    Set<String> changedOnTheWay(String branch) {
        return policy.method() == LandingMethod.REBASE ? rebaser.pathsOnTheWay(trunk.commit(), branch) : Set.of();
    }

    Set<String> touchedPaths(String from, String to) {
        return memory.touchedPaths.get(List.of(from, to), () -> merger.touchedPaths(from, to));
    }

    /** Where the branch last had the trunk. */
    String baseOf(String branch) {
        return repository.graph().bases(trunk.commit(), branch).get(0);
    }
}
