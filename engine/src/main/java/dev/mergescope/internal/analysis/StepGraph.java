package dev.mergescope.internal.analysis;

import dev.mergescope.internal.compiler.RowPlan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The edges that a path may take, in the union of all versions. */
final class StepGraph {
    private final Map<Integer, List<Step>> outgoing = new HashMap<>();
    private final Map<Integer, List<Step>> incoming = new HashMap<>();
    private final Map<Integer, Integer> components = new HashMap<>();

    /** An edge, and the node at its far end. */
    record Step(int edge, int node) {}

    /** Each row holds the keys of source, edge and target. */
    StepGraph(List<int[]> rows) {
        for (int[] row : rows) {
            outgoing.computeIfAbsent(row[0], node -> new ArrayList<>()).add(new Step(row[1], row[2]));
            incoming.computeIfAbsent(row[2], node -> new ArrayList<>()).add(new Step(row[1], row[0]));
        }
    }

    List<Step> from(int node, RowPlan.Direction direction) {
        return switch (direction) {
            case FORWARD -> outgoing.getOrDefault(node, List.of());
            case BACKWARD -> incoming.getOrDefault(node, List.of());
            case BOTH ->
                Stream.concat(
                                from(node, RowPlan.Direction.FORWARD).stream(),
                                from(node, RowPlan.Direction.BACKWARD).stream())
                        .toList();
        };
    }

    /** Whether each of the two nodes can be reached from the other. A directed cycle stays among such nodes. */
    boolean areStronglyConnected(int a, int b) {
        if (components.isEmpty()) {
            findComponents();
        }
        return a == b || (components.containsKey(a) && components.get(a).equals(components.get(b)));
    }

    /** Kosaraju's algorithm, without recursion, since paths can be long. */
    private void findComponents() {
        for (int root : latestFinishedFirst()) {
            Deque<Integer> open = new ArrayDeque<>(List.of(root));
            while (!open.isEmpty()) {
                int node = open.pop();
                if (components.putIfAbsent(node, root) == null) {
                    from(node, RowPlan.Direction.BACKWARD).forEach(step -> open.push(step.node()));
                }
            }
        }
    }

    private Deque<Integer> latestFinishedFirst() {
        Deque<Integer> finished = new ArrayDeque<>();
        Set<Integer> entered = new HashSet<>();
        Set<Integer> left = new HashSet<>();
        Deque<Integer> open = new ArrayDeque<>(outgoing.keySet());
        while (!open.isEmpty()) {
            int node = open.element();
            if (entered.add(node)) {
                from(node, RowPlan.Direction.FORWARD).stream()
                        .map(Step::node)
                        .filter(next -> !entered.contains(next))
                        .forEach(open::push);
            } else if (left.add(open.pop())) {
                finished.push(node);
            }
        }
        return finished;
    }
}
