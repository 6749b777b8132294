package dev.mergescope.internal.pipeline;

import dev.mergescope.Analysis;
import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.git.merge.TreeMerger;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.kind.Verdict;
import dev.mergescope.internal.kind.Verdict.UnjudgedMerge;
import dev.mergescope.result.Unjudged;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/**
 * The pairs that a check judges.
 *
 * @param pairs each with what screening has left of it
 * @param verdict the text conflicts, and the merges that git's verdict leaves open
 */
record Plan(Map<Pair, Effects> pairs, Verdict verdict) {
    /** Branches that conflict in more files have been apart for long, and what a person makes of them is unknown. */
    private static final int MOST_CONFLICTS_TO_JUDGE = 10;

    private record GitVerdict(Pair pair, boolean judged, List<Finding> conflicts, List<String> doubts) {}

    /** Of the pairs that {@code inFull} accepts, none is left out for its number of conflicts. */
    static Plan of(List<Merge> merges, String trunk, Predicate<Pair> inFull, Screening screening) {
        TreeMerger merger = new TreeMerger(screening.source().repository());
        RuleChoice rules = screening.setup().rules();
        List<Pair> all = Pair.group(rules.checksMerges() ? merges : List.of()).stream()
                .map(same -> new Pair(
                        same,
                        roleOf(same.get(0), trunk),
                        merger,
                        () -> merger.merge(same.get(0).left(), same.get(0).right())))
                .toList();
        if (!rules.analyses().contains(Analysis.MERGES)) {
            // The engine finds the conflicts of all pairs at once, and needs nothing of git for that.
            Map<Pair, Effects> pairs = new LinkedHashMap<>();
            all.forEach(pair -> pairs.put(pair, Effects.NONE));
            return new Plan(pairs, new Verdict(List.of(), List.of()));
        }
        AtomicInteger done = new AtomicInteger();
        List<GitVerdict> verdicts = all.parallelStream()
                .map(pair -> {
                    screening.setup().progress().advance("Merging", done.incrementAndGet(), all.size());
                    return merge(pair, inFull.test(pair), screening.phrases());
                })
                .toList();
        List<Finding> conflicts = new ArrayList<>();
        List<UnjudgedMerge> unjudged = new ArrayList<>();
        for (GitVerdict verdict : verdicts) {
            conflicts.addAll(rules.checksMergesFor(RuleChoice.TEXT_CONFLICT) ? verdict.conflicts() : List.of());
            verdict.doubts()
                    .forEach(reason ->
                            verdict.pair().merges().forEach(merge -> unjudged.add(new UnjudgedMerge(merge, reason))));
        }
        List<Pair> judged = verdicts.stream()
                .filter(GitVerdict::judged)
                .map(GitVerdict::pair)
                .toList();
        return new Plan(screening.meetings(screening.source().kinds(), judged), new Verdict(conflicts, unjudged));
    }

    private static Pair.Role roleOf(Merge merge, String trunk) {
        if (merge.left().equals(trunk)) {
            return Pair.Role.TRUNK_ON_LEFT;
        }
        return merge.right().equals(trunk) ? Pair.Role.TRUNK_ON_RIGHT : Pair.Role.PEERS;
    }

    private static GitVerdict merge(Pair pair, boolean inFull, Phrases phrases) {
        MergedTree tree = pair.tree().get();
        List<Finding> conflicts = TextConflictFindings.of(pair, tree, phrases);
        return inFull || conflicts.size() <= MOST_CONFLICTS_TO_JUDGE
                ? new GitVerdict(pair, true, conflicts, TextConflictFindings.reasonsForDoubt(tree))
                : new GitVerdict(pair, false, conflicts, List.of(Unjudged.TOO_MANY_TEXT_CONFLICTS));
    }
}
