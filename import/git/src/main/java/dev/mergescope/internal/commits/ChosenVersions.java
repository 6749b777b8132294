package dev.mergescope.internal.commits;

import dev.mergescope.Merge;
import dev.mergescope.MergescopeException;
import dev.mergescope.Version;
import dev.mergescope.internal.git.CommitGraph;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Glob;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.git.Refs.NamedCommit;
import dev.mergescope.internal.selector.Selectors;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The commits that {@code --versions}, {@code --into} and {@code --since} choose.
 *
 * @param commits the chosen ones, {@code into} among them
 * @param named those that were named outright, not by a glob
 */
public record ChosenVersions(List<String> commits, Optional<String> into, Set<String> named, RefLabels labels) {
    private static final String TIPS = "tips";
    private static final String ALL = "all";

    /** Each name is {@code tips}, {@code all}, {@code tags}, a range, a glob, or a revision, which is chosen however old it is. */
    public static ChosenVersions of(GitRepository repository, List<String> names, Optional<String> into, Since since) {
        Refs refs = new Refs(repository);
        Optional<NamedCommit> target = into.map(refs::resolve);
        List<NamedCommit> outright = new ArrayList<>(target.stream().toList());
        List<NamedCommit> matched = new ArrayList<>();
        Set<String> candidates = new LinkedHashSet<>();
        for (String name : names) {
            if (name.equals(TIPS) || name.equals(ALL)) {
                candidates.addAll(name.equals(ALL) ? wholeHistory(repository, refs) : refs.tips());
            } else if (name.equals(Selectors.TAGS) && refs.find(name).isEmpty()) {
                matched.addAll(refs.matching("refs/tags/*"));
            } else if (Selectors.range(name).isPresent()) {
                candidates.addAll(between(Selectors.range(name).get(), refs, repository.graph()));
            } else if (Glob.isGlob(name)) {
                matched.addAll(refs.matching(name));
            } else {
                outright.add(refs.resolve(name));
            }
        }
        Set<String> named = new LinkedHashSet<>(refs.commits(outright));
        candidates.addAll(refs.commits(matched));
        candidates.addAll(named);
        refuseEmpty(repository, candidates);
        candidates.removeIf(commit ->
                !named.contains(commit) && !since.admits(repository.graph().time(commit)));
        if (candidates.isEmpty()) {
            throw new MergescopeException("Nothing in " + repository.folder() + " was committed since " + since.start()
                    + ". Give --since an earlier date.");
        }
        var chosen = new ChosenVersions(
                List.copyOf(candidates),
                target.map(NamedCommit::commit),
                named,
                new RefLabels(refs, outright, matched));
        chosen.refuseHiddenBases(repository);
        return chosen;
    }

    private static List<String> between(Selectors.Range range, Refs refs, CommitGraph graph) {
        List<String> commits = graph.between(
                refs.resolve(range.from()).commit(), refs.resolve(range.to()).commit());
        if (commits.isEmpty()) {
            throw new MergescopeException(
                    range.from() + ".." + range.to() + " has no commit. Give the older one first.");
        }
        return commits;
    }

    /** The chosen versions and the bases of the merges, parents first, each descending from the others as in git. */
    public List<Version> withBasesOf(List<Merge> merges, CommitGraph graph) {
        Set<String> kept = new HashSet<>(commits);
        merges.forEach(merge -> kept.add(merge.base()));
        List<Version> versions = new ArrayList<>();
        graph.restrictedTo(kept).forEach((commit, parents) -> versions.add(labels.version(commit, parents)));
        return versions;
    }

    /** Every commit that a branch or a tag reaches, parents first. */
    static List<String> wholeHistory(GitRepository repository, Refs refs) {
        List<String> starts = refs.tipsAndTags();
        refuseEmpty(repository, starts);
        if (starts.stream().anyMatch(repository.graph()::isShallow)) {
            throw repository.tooShallow("it lacks the older commits");
        }
        return repository.graph().reachedFrom(starts);
    }

    private static void refuseEmpty(GitRepository repository, Collection<String> commits) {
        if (commits.isEmpty()) {
            throw new MergescopeException(
                    repository.folder() + " has no commits yet. Only committed files are read, so commit them first.");
        }
    }

    private void refuseHiddenBases(GitRepository repository) {
        if (commits.stream().noneMatch(repository.graph()::isShallow)) {
            return;
        }
        for (String left : into.map(List::of).orElse(commits)) {
            for (String right : commits) {
                if (repository.graph().mayLackBase(left, right)) {
                    throw repository.tooShallow(
                            "it cannot tell where " + labels.of(left) + " and " + labels.of(right) + " parted");
                }
            }
        }
    }
}
