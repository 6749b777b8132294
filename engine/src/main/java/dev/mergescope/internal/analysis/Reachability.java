package dev.mergescope.internal.analysis;

import dev.mergescope.internal.compiler.RowPlan;
import dev.mergescope.internal.graph.Bits;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * Where one node can be reached from another: a fixpoint over presence sets. It never lists paths, of which the union
 * of all versions can hold exponentially many.
 */
final class Reachability {
    /** How many presence sets of earlier searches to keep. Rows with the same start mostly follow each other. */
    private static final int REMEMBERED = 20_000;

    private static final BitSet NOWHERE = new BitSet(0);

    private final StepGraph graph;
    private final RowPlan.PathCheck path;
    private final IntFunction<BitSet> presence;
    private final Deadline deadline;
    private final Map<Integer, Map<Integer, BitSet>> known = new HashMap<>();
    private int knownSets;

    Reachability(StepGraph graph, RowPlan.PathCheck path, IntFunction<BitSet> presence, Deadline deadline) {
        this.graph = graph;
        this.path = path;
        this.presence = presence;
        this.deadline = deadline;
    }

    /** Callers must not change the set. */
    BitSet between(int start, int end) {
        Map<Integer, BitSet> reached = known.get(start);
        if (reached == null && start == end && path.direction() != RowPlan.Direction.BOTH) {
            reached = search(start, node -> graph.areStronglyConnected(start, node));
        } else if (reached == null) {
            reached = search(start, node -> true);
            if (knownSets > REMEMBERED) {
                known.clear();
                knownSets = 0;
            }
            known.put(start, reached);
            knownSets += reached.size() + 1;
        }
        return reached.getOrDefault(end, NOWHERE);
    }

    private Map<Integer, BitSet> search(int start, IntPredicate worthVisiting) {
        Map<Integer, BitSet> reached = new HashMap<>();
        Map<Integer, BitSet> frontier = new HashMap<>(Map.of(start, Bits.copy(presence.apply(start))));
        for (int length = 0; !frontier.isEmpty(); length++) {
            deadline.check();
            if (length >= path.min()) {
                // From here on, arriving again by a longer walk adds nothing.
                frontier.forEach((node, bits) -> {
                    BitSet before = reached.computeIfAbsent(node, key -> new BitSet());
                    bits.andNot(before);
                    before.or(bits);
                });
            }
            frontier = length < path.max() ? step(frontier, worthVisiting) : Map.of();
        }
        return reached;
    }

    private Map<Integer, BitSet> step(Map<Integer, BitSet> frontier, IntPredicate worthVisiting) {
        Map<Integer, BitSet> next = new HashMap<>();
        frontier.forEach((node, bits) -> {
            for (StepGraph.Step step :
                    bits.isEmpty() ? List.<StepGraph.Step>of() : graph.from(node, path.direction())) {
                if (worthVisiting.test(step.node()) && bits.intersects(presence.apply(step.edge()))) {
                    BitSet arriving = Bits.and(bits, presence.apply(step.edge()));
                    arriving.and(presence.apply(step.node()));
                    next.computeIfAbsent(step.node(), key -> new BitSet()).or(arriving);
                }
            }
        });
        return next;
    }
}
