package dev.mergescope.testdata;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded rules over the vocabulary of {@link RandomHistory}. */
public final class RandomRule {
    private static final List<List<String>> LABELS = List.of(
            List.of(),
            List.of(),
            List.of(),
            List.of("Class"),
            List.of("Type"),
            List.of("Element"),
            List.of("Element"),
            List.of("Class", "Method"),
            List.of("MvVersion", "Odd `Name", "Type"));
    private static final List<List<String>> TYPES = List.of(
            List.of("extends"),
            List.of("extends"),
            List.of("uses"),
            List.of("extends", "uses"),
            List.of("cv", "extends"),
            List.of());
    private static final List<List<Integer>> HOPS =
            List.of(List.of(1), List.of(1), List.of(0), List.of(1, 2), List.of(0, 3));
    private static final SampleRule.Check TRUE = new SampleRule.Junction("AND", List.of());

    private final Random random;
    private final RandomComparison comparisons;
    private int names;

    private RandomRule(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        comparisons = new RandomComparison(random);
    }

    /** The paper's kind: nodes and edges, and nothing else. */
    public static SampleRule plain(long seed) {
        return new SampleRule(List.of(new RandomRule(seed).block(List.of(), -1, false)));
    }

    /** From the whole language. */
    public static SampleRule any(long seed) {
        RandomRule generator = new RandomRule(seed);
        int branches = generator.random.nextInt(8) == 0 ? 2 : 1;
        return new SampleRule(Stream.generate(() -> generator.block(List.of(), 3, true))
                .limit(branches)
                .toList());
    }

    /** A negative depth means a plain pattern. */
    private SampleRule.Block block(List<String> outer, int depth, boolean withPaths) {
        List<SampleRule.Vertex> vertices = new ArrayList<>();
        List<SampleRule.Arc> arcs = new ArrayList<>();
        List<String> own = new ArrayList<>();
        boolean correlated = !outer.isEmpty() && random.nextInt(10) > 0;
        vertices.add(
                correlated
                        ? new SampleRule.Vertex(
                                pick(outer), random.nextInt(4) == 0 ? pick(LABELS) : List.of(), Map.of())
                        : vertex("v", depth));
        own.add(vertices.get(0).name());
        int arcCount =
                depth < 0 ? 1 + random.nextInt(3) : pick(outer.isEmpty() ? List.of(0, 1, 1, 2) : List.of(1, 1, 1, 2));
        int clause = 0;
        for (int i = 0; i < arcCount; i++) {
            String near = pick(own);
            String far = random.nextInt(6) == 0 ? pick(own) : addVertex(vertices, own, outer, depth);
            clause += depth >= 0 && random.nextInt(4) == 0 ? 1 : 0;
            arcs.add(arc(near, far, clause, withPaths, outer.isEmpty()));
        }
        List<String> visible =
                Stream.concat(own.stream(), outer.stream()).distinct().toList();
        boolean hasWhere = depth >= 0 && (outer.isEmpty() ? random.nextInt(10) > 0 : random.nextBoolean());
        return new SampleRule.Block(vertices, arcs, hasWhere ? check(visible, depth) : TRUE);
    }

    private String addVertex(List<SampleRule.Vertex> vertices, List<String> own, List<String> outer, int depth) {
        List<String> unused = outer.stream().filter(name -> !own.contains(name)).toList();
        SampleRule.Vertex vertex = !unused.isEmpty() && random.nextInt(4) == 0
                ? new SampleRule.Vertex(pick(unused), List.of(), Map.of())
                : vertex(random.nextInt(4) == 0 ? "x" : "v", depth);
        vertices.add(vertex);
        if (vertex.name().startsWith("v")) {
            own.add(vertex.name());
        }
        return vertex.name();
    }

    private SampleRule.Vertex vertex(String stem, int depth) {
        return new SampleRule.Vertex(
                stem + names++,
                pick(LABELS),
                depth >= 0 && random.nextInt(12) == 0 ? Map.of("final", random.nextBoolean()) : Map.of());
    }

    /** Undirected paths only between distinct nodes, where reachability and Cypher agree. */
    private SampleRule.Arc arc(String near, String far, int clause, boolean withPaths, boolean topLevel) {
        List<Integer> hops = withPaths && random.nextInt(4) == 0 ? pick(HOPS) : List.of();
        boolean directed = random.nextInt(6) > 0 || (!hops.isEmpty() && (!topLevel || near.equals(far)));
        boolean outward = random.nextBoolean();
        List<String> types = directed || hops.isEmpty() ? pick(TYPES) : List.of("extends");
        return new SampleRule.Arc(
                "r" + names++, outward ? near : far, outward ? far : near, types, directed, hops, clause);
    }

    private SampleRule.Check check(List<String> visible, int depth) {
        return switch (depth == 0 ? random.nextInt(7) : random.nextInt(22)) {
            case 0, 1, 2, 3 -> comparisons.next(pick(visible), pick(visible));
            case 4 -> new SampleRule.IsNull(new SampleRule.Attribute(pick(visible), pick(List.of("name", "size"))));
            case 5 -> new SampleRule.Not(new SampleRule.Same(visible.get(0), visible.get(visible.size() - 1)));
            case 6 -> new SampleRule.Labelled(pick(visible), pick(List.of("Type", "Class", "Element")));
            case 7, 8, 9 -> new SampleRule.Not(check(visible, depth - 1));
            case 10, 11, 12, 13, 14 ->
                new SampleRule.Junction(
                        pick(List.of("AND", "OR", "OR", "XOR")),
                        List.of(check(visible, depth - 1), check(visible, depth - 1)));
            case 15, 16 -> new SampleRule.Exists(block(visible, depth - 1, true));
            case 17, 18, 19 -> new SampleRule.Not(new SampleRule.Exists(block(visible, depth - 1, true)));
            default ->
                new SampleRule.Count(
                        block(visible, depth - 1, false),
                        pick(List.of("=", "<>", "<", "<=", ">", ">=")),
                        random.nextInt(3));
        };
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
