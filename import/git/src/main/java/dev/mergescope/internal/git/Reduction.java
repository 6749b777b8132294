package dev.mergescope.internal.git;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Cuts a history down to some chosen commits and the latest common predecessors of their pairs. The kept commits
 * precede each other exactly as they did, so each pair has the bases that it had.
 */
final class Reduction {
    /** Two chosen commits. */
    record Pair(int left, int right) {}

    private final int size;
    private final IntFunction<int[]> parents;
    private final List<Integer> chosen;
    /** The positions in {@link #chosen} of which a pair must have one. */
    private final BitSet pivots;
    /** For each commit, the positions of the chosen ones that reach it. Runs of commits share one set. */
    private final BitSet[] reachedBy;

    private final BitSet kept = new BitSet();

    /** Commits are numbered parents first. With {@code into}, a chosen commit, only its pairs count. */
    Reduction(int size, IntFunction<int[]> parents, List<Integer> chosen, Optional<Integer> into) {
        this.size = size;
        this.parents = parents;
        this.chosen = chosen;
        this.pivots = new BitSet();
        into.ifPresentOrElse(commit -> pivots.set(chosen.indexOf(commit)), () -> pivots.set(0, chosen.size()));
        this.reachedBy = new BitSet[size];
        keepChosenAndBases();
    }

    private void keepChosenAndBases() {
        Map<Integer, List<BitSet>> offered = new HashMap<>();
        for (int position = 0; position < chosen.size(); position++) {
            BitSet own = new BitSet();
            own.set(position);
            offered.computeIfAbsent(chosen.get(position), commit -> new ArrayList<>())
                    .add(own);
            kept.set(chosen.get(position));
        }
        for (int commit = size - 1; commit >= 0; commit--) {
            List<BitSet> fromChildren = Objects.requireNonNullElse(offered.remove(commit), List.of());
            reachedBy[commit] = union(fromChildren);
            if (joinsNewPair(fromChildren, reachedBy[commit])) {
                kept.set(commit);
            }
            for (int parent : parents.apply(commit)) {
                offered.computeIfAbsent(parent, key -> new ArrayList<>()).add(reachedBy[commit]);
            }
        }
    }

    /** A commit is a latest common predecessor of two that reach it if they reach none of its children together. */
    private boolean joinsNewPair(List<BitSet> children, BitSet all) {
        if (children.contains(all)) {
            return false;
        }
        return all.stream()
                .filter(pivots::get)
                .anyMatch(pivot -> !union(children.stream()
                                .filter(child -> child.get(pivot))
                                .toList())
                        .equals(all));
    }

    private static BitSet union(List<BitSet> sets) {
        if (sets.size() == 1) {
            return sets.get(0);
        }
        BitSet union = new BitSet();
        sets.forEach(union::or);
        return union;
    }

    /** The kept commits, parents first, each with its nearest kept predecessors. */
    Map<Integer, List<Integer>> keptWithParents() {
        Map<Integer, List<Integer>> reduced = new LinkedHashMap<>();
        Map<Integer, Integer> rank = new HashMap<>();
        List<BitSet> ranksBefore = new ArrayList<>();
        List<List<Integer>> nearest = new ArrayList<>(size);
        for (int commit = 0; commit < size; commit++) {
            int[] direct = parents.apply(commit);
            if (direct.length == 1 && !kept.get(commit)) {
                nearest.add(nearest.get(direct[0]));
                continue;
            }
            Set<Integer> candidates = new LinkedHashSet<>();
            for (int parent : direct) {
                candidates.addAll(nearest.get(parent));
            }
            BitSet before = new BitSet();
            candidates.forEach(candidate -> before.or(ranksBefore.get(Objects.requireNonNull(rank.get(candidate)))));
            candidates.removeIf(candidate -> before.get(Objects.requireNonNull(rank.get(candidate))));
            if (kept.get(commit)) {
                candidates.forEach(candidate -> before.set(Objects.requireNonNull(rank.get(candidate))));
                rank.put(commit, ranksBefore.size());
                ranksBefore.add(before);
                reduced.put(commit, List.copyOf(candidates));
            }
            nearest.add(kept.get(commit) ? List.of(commit) : List.copyOf(candidates));
        }
        return reduced;
    }

    /** A pair whose bases may lie in, or be changed by, the history that is missing behind the given commits. */
    Optional<Pair> pairInDoubt(BitSet cutOff) {
        for (BitSet reaching :
                cutOff.stream().mapToObj(commit -> reachedBy[commit]).distinct().toList()) {
            for (int one = reaching.nextSetBit(0); one >= 0; one = reaching.nextSetBit(one + 1)) {
                for (int other = reaching.nextClearBit(0);
                        other < chosen.size();
                        other = reaching.nextClearBit(other + 1)) {
                    boolean inScope = pivots.get(one) || pivots.get(other);
                    if (inScope && !reachedBy[chosen.get(other)].get(one)) {
                        return Optional.of(new Pair(chosen.get(one), chosen.get(other)));
                    }
                }
            }
        }
        return Optional.empty();
    }
}
