package dev.mergescope.testdata;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Small seeded histories with all the awkward shapes: several roots, criss-cross and octopus merges, elements that come
 * back, loops, parallel edges, and types named like the store's own.
 */
public final class RandomHistory {
    static final List<String> NODE_TYPES = List.of("Class", "Class", "Interface", "Method", "MvVersion", "Odd `Name");
    static final List<String> EDGE_TYPES = List.of("extends", "extends", "uses", "cv");
    static final Map<String, List<Object>> VALUES = new TreeMap<>(Map.of(
            "name", List.of("a", "b", "Ab", "it's größe"),
            "final", List.of(true, false),
            "size", List.of(1L, 2L, 2.5),
            "any", List.of("1", 1L, 1.0, true)));

    private static final int NODES = 7;
    private static final int EDGES = 18;

    private final Random random;
    private final HistoryBuilder history = new HistoryBuilder()
            .type("Class", "Type")
            .type("Interface", "Type")
            .type("Type", "Element")
            .type("Method", "Element");
    private final List<Item.Node> nodes = new ArrayList<>();
    private final List<Item.Edge> edges = new ArrayList<>();

    private RandomHistory(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        for (int i = 0; i < NODES; i++) {
            nodes.add(new Item.Node("n" + i, i < NODE_TYPES.size() ? NODE_TYPES.get(i) : pick(NODE_TYPES)));
        }
        for (int i = 0; i < EDGES; i++) {
            edges.add(new Item.Edge(
                    "e" + i, pick(EDGE_TYPES), pick(nodes).id(), pick(nodes).id()));
        }
    }

    public static SampleHistory of(long seed, int versions) {
        RandomHistory generator = new RandomHistory(seed);
        for (int i = 0; i < versions; i++) {
            generator.addVersion(i);
        }
        return generator.history.build();
    }

    private void addVersion(int number) {
        int wanted = number == 0 ? 0 : pick(List.of(1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 0));
        String[] parents = IntStream.range(0, wanted)
                .mapToObj(i -> name(number - 1 - random.nextInt(Math.min(number, 5))))
                .distinct()
                .toArray(String[]::new);
        history.version(name(number), parents);
        if (parents.length == 0) {
            nodes.stream().filter(node -> random.nextInt(8) > 0).forEach(history::add);
        }
        for (int edits = parents.length == 0 ? 30 : random.nextInt(9); edits > 0; edits--) {
            edit(parents.length > 0);
        }
    }

    /** Names do not sort like their numbers, so that the first base by name is not always the oldest. */
    private static String name(int number) {
        return (char) ('a' + number * 7 % 5) + String.valueOf(number);
    }

    private void edit(boolean mayDeleteNodes) {
        int kind = random.nextInt(10);
        Item.Node node = pick(nodes);
        Item.Edge edge = pick(edges);
        if (kind < 2 && !history.has(node)) {
            history.add(node);
        } else if (kind == 0 && mayDeleteNodes) {
            history.remove(node.id());
        } else if (kind < 6 && history.has(edge)) {
            history.remove(edge.id());
        } else if (kind < 6
                && nodes.stream().filter(end -> edge.needs().contains(end.id())).allMatch(history::has)) {
            history.add(edge);
        } else if (history.has(node)) {
            String attribute = pick(List.copyOf(VALUES.keySet()));
            history.set(
                    node.id(), attribute, random.nextInt(6) == 0 ? null : pick(requireNonNull(VALUES.get(attribute))));
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
