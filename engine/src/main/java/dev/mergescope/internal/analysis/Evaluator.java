package dev.mergescope.internal.analysis;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.compiler.Formula;
import dev.mergescope.internal.compiler.RowPlan;
import dev.mergescope.internal.graph.Bits;
import dev.mergescope.internal.graph.Presence;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Works out in which versions or merges a match holds, for all of them at once.
 *
 * <p>Each method is asked either where something is certain, in the merge that favours deletion, or where it is
 * possible, in the one that favours insertion. Negation swaps the two. For versions they are the same.
 */
final class Evaluator {
    private final Presence presence;
    private final Map<String, StepGraph> steps;
    private final Deadline deadline;
    private final Map<Search, Reachability> searches = new HashMap<>();

    private record Search(RowPlan.PathCheck path, boolean certain) {}

    /** The steps are given by the query that lists them. */
    Evaluator(Presence presence, Map<String, StepGraph> steps, Deadline deadline) {
        this.presence = presence;
        this.steps = steps;
        this.deadline = deadline;
    }

    /** Where the match holds however conflicts are resolved. The set is the caller's. */
    BitSet where(UnionMatch match, RowPlan plan) {
        return where(match, plan, true);
    }

    private BitSet where(UnionMatch match, RowPlan plan, boolean certain) {
        BitSet bits = match.keys.length == 0 ? Bits.all(presence.size()) : Bits.copy(present(match.keys[0], certain));
        for (int i = 1; i < match.keys.length && !bits.isEmpty(); i++) {
            bits.and(present(match.keys[i], certain));
        }
        for (RowPlan.PathCheck path : plan.paths()) {
            if (!bits.isEmpty()) {
                bits.and(search(path, certain).between(match.keys[path.from()], match.keys[path.to()]));
            }
        }
        restrict(bits, plan.formula(), match, plan, certain);
        return bits;
    }

    private BitSet present(int key, boolean certain) {
        return certain ? presence.certain(key) : presence.possible(key);
    }

    private Reachability search(RowPlan.PathCheck path, boolean certain) {
        return searches.computeIfAbsent(
                new Search(path, certain),
                search -> new Reachability(
                        requireNonNull(steps.get(path.edges())), path, key -> present(key, certain), deadline));
    }

    /** Clears the bits in which the formula does not hold. */
    private void restrict(BitSet bits, Formula formula, UnionMatch match, RowPlan plan, boolean certain) {
        if (bits.isEmpty()) {
            return;
        }
        if (formula instanceof Formula.All all) {
            all.parts().forEach(part -> restrict(bits, part, match, plan, certain));
        } else if (formula instanceof Formula.Any any) {
            BitSet unexplained = Bits.copy(bits);
            any.parts().forEach(part -> unexplained.andNot(restricted(unexplained, part, match, plan, certain)));
            bits.andNot(unexplained);
        } else if (formula instanceof Formula.Not not) {
            bits.andNot(restricted(bits, not.negated(), match, plan, !certain));
        } else if (formula instanceof Formula.AtLeast atLeast) {
            List<UnionMatch> rows = match.extensions.get(atLeast.extension());
            RowPlan extension = plan.extensions().get(atLeast.extension());
            bits.and(
                    atLeast.count() == 1
                            ? any(rows, extension, certain)
                            : atLeast(atLeast.count(), rows, extension, certain));
        }
    }

    private BitSet restricted(BitSet bits, Formula formula, UnionMatch match, RowPlan plan, boolean certain) {
        BitSet result = Bits.copy(bits);
        restrict(result, formula, match, plan, certain);
        return result;
    }

    private BitSet any(List<UnionMatch> rows, RowPlan plan, boolean certain) {
        BitSet bits = rows.isEmpty() ? new BitSet(0) : where(rows.get(0), plan, certain);
        for (int i = 1; i < rows.size(); i++) {
            bits.or(where(rows.get(i), plan, certain));
        }
        return bits;
    }

    private BitSet atLeast(long count, List<UnionMatch> rows, RowPlan plan, boolean certain) {
        if (rows.size() < count) {
            return new BitSet(0);
        }
        Tally tally = new Tally();
        rows.stream()
                .collect(Collectors.groupingBy(row -> row.ordered(plan)))
                .values()
                .forEach(sameMatch -> tally.add(any(sameMatch, plan, certain)));
        return tally.atLeast(count);
    }
}
