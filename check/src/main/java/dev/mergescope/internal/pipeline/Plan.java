package dev.mergescope.internal.pipeline;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.git.merge.TreeMerger;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.kind.Verdict.UnjudgedMerge;
import dev.mergescope.result.Unjudged;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/**
 * The first step: git's verdict on each pair, and so the pairs that are worth judging further.
 *
 * @param pairs those to judge further
 * @param verdict the text conflicts, and the merges that git's verdict leaves open
 */
record Plan(List<Pair> pairs, Verdict verdict) {
    /** Branches that conflict in more files have been apart for long, and what a person makes of them is unknown. */
    private static final int MOST_CONFLICTS_TO_JUDGE = 10;

    /** Of the pairs that {@code inFull} accepts, none is left out for its number of conflicts. */
    static Plan of(GitRepository repository, List<Merge> merges, Predicate<Pair> inFull, Setup setup, Phrases phrases) {
        TreeMerger merger = new TreeMerger(repository);
        List<List<Merge>> groups = setup.rules().checksMerges() ? List.copyOf(Pair.group(merges)) : List.of();
        AtomicInteger done = new AtomicInteger();
        List<Plan> parts = groups.parallelStream()
                .map(same -> new Pair(
                        same, () -> merger.merge(same.get(0).left(), same.get(0).right())))
                .map(pair -> {
                    setup.progress().advance("Merging", done.incrementAndGet(), groups.size());
                    return of(pair, inFull.test(pair), setup.rules(), phrases);
                })
                .toList();
        return new Plan(
                parts.stream().flatMap(part -> part.pairs.stream()).toList(),
                new Verdict(
                        parts.stream()
                                .flatMap(part -> part.verdict.findings().stream())
                                .toList(),
                        parts.stream()
                                .flatMap(part -> part.verdict.unjudged().stream())
                                .toList()));
    }

    private static Plan of(Pair pair, boolean inFull, RuleChoice rules, Phrases phrases) {
        MergedTree tree = pair.tree().get();
        List<Finding> conflicts = TextConflictFindings.of(pair, tree, phrases);
        boolean judged = inFull || conflicts.size() <= MOST_CONFLICTS_TO_JUDGE;
        List<String> reasons =
                judged ? TextConflictFindings.reasonsForDoubt(tree) : List.of(Unjudged.TOO_MANY_TEXT_CONFLICTS);
        return new Plan(
                judged ? List.of(pair) : List.of(),
                new Verdict(
                        rules.checksMergesFor(RuleChoice.TEXT_CONFLICT) ? conflicts : List.of(),
                        reasons.stream()
                                .flatMap(
                                        reason -> pair.merges().stream().map(merge -> new UnjudgedMerge(merge, reason)))
                                .toList()));
    }

    List<Merge> merges() {
        return pairs.stream().flatMap(pair -> pair.merges().stream()).toList();
    }
}
