package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.GitRepository;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eclipse.jgit.diff.PatchIdDiffFormatter;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.ObjectId;

/** Rebases a branch in memory, as {@code git rebase} does by default. Thread-safe. */
public final class Rebaser {
    private final GitRepository repository;
    private final TreeMerger merger;
    private final Map<String, Set<String>> pathsByCommit = new ConcurrentHashMap<>();

    /**
     * What becomes of the branch.
     *
     * @param tree the step at which git would stop, or else all changes to the commit that it was put on
     * @param tip the last commit that was made
     */
    public record Rebased(MergedTree tree, String tip) {}

    public Rebaser(GitRepository repository, TreeMerger merger) {
        this.repository = repository;
        this.merger = merger;
    }

    /** Merges are dropped, and so are commits whose patch {@code onto} has gained since the branch left it. */
    public Rebased rebase(String onto, String branch) {
        Map<Set<String>, List<String>> gained =
                commits(branch, onto).stream().collect(Collectors.groupingBy(this::pathsOf));
        String tip = onto;
        for (String commit : commits(onto, branch)) {
            if (gained.getOrDefault(pathsOf(commit), List.of()).stream()
                    .anyMatch(other -> patchOf(other).equals(patchOf(commit)))) {
                continue;
            }
            MergedTree step = merger.pick(tip, commit);
            if (!step.isClean()) {
                return new Rebased(step, tip);
            }
            tip = merger.squashed(tip, commit, step);
        }
        return new Rebased(merger.merge(onto, tip), tip);
    }

    /** What any step changes, which can be more than the whole branch does. */
    public Set<String> pathsOnTheWay(String onto, String branch) {
        return commits(onto, branch).stream()
                .flatMap(commit -> pathsOf(commit).stream())
                .collect(Collectors.toSet());
    }

    private List<String> commits(String base, String tip) {
        return repository.graph().between(base, tip).stream()
                .filter(commit -> repository.graph().parents(commit).size() <= 1)
                .toList();
    }

    private Set<String> pathsOf(String commit) {
        return pathsByCommit.computeIfAbsent(commit, key -> merger.touchedPaths(parentOf(commit), commit));
    }

    private ObjectId patchOf(String commit) {
        return repository.withReader(reader -> {
            try (PatchIdDiffFormatter formatter = new PatchIdDiffFormatter()) {
                formatter.setReader(reader, new Config());
                formatter.format(ObjectId.fromString(parentOf(commit)), ObjectId.fromString(commit));
                return formatter.getCalulatedPatchId();
            }
        });
    }

    private String parentOf(String commit) {
        return repository.firstParent(commit).orElseGet(merger::emptyCommit);
    }
}
