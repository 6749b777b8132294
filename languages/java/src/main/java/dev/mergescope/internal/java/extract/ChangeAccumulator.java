package dev.mergescope.internal.java.extract;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.java.source.Link;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model to which files add and from which they withdraw. It counts who needs what, and tells the net change. */
final class ChangeAccumulator {
    private final Map<String, NodeUsage> nodes = new HashMap<>();
    /** Nearly all edges have one maker, and need no count. */
    private final Map<Link, Integer> sharedLinks = new HashMap<>();

    private List<NodeUsage> touched = new ArrayList<>();

    /** Whether each came or went. Null between changes. */
    private @Nullable Map<Link, Boolean> flippedLinks;

    private static final class NodeUsage {
        private final String id;
        private List<Node> declared = List.of();
        private int edges;
        private boolean touched;
        private List<Node> declaredBefore = List.of();
        private boolean linkedBefore;

        NodeUsage(String id) {
            this.id = id;
        }

        /** Of several declarations one wins, whatever the order in which they came. */
        @Nullable
        Node node(List<Node> declarations, boolean linked) {
            return switch (declarations.size()) {
                case 0 -> linked ? Nodes.undeclared(id) : null;
                case 1 -> declarations.get(0);
                default -> Collections.min(declarations, Comparator.comparing(NodeUsage::spelling));
            };
        }

        private static String spelling(Node node) {
            return new TreeMap<>(node.attributes()).toString();
        }
    }

    /** Adds an edge with a step of 1, and withdraws it with -1. */
    void book(Link link, int step, boolean shared) {
        count(usage(link.source()), step);
        count(usage(link.target()), step);
        boolean flips = true;
        if (shared) {
            Integer makers = sharedLinks.merge(link, step, (old, more) -> old + more == 0 ? null : old + more);
            flips = makers == null || (makers == 1 && step == 1);
        }
        if (flips && flippedLinks != null && flippedLinks.putIfAbsent(link, step > 0) != null) {
            flippedLinks.remove(link);
        }
    }

    void add(Node node) {
        NodeUsage usage = touch(usage(node.id()));
        usage.declared = usage.declared.isEmpty()
                ? List.of(node)
                : Stream.concat(usage.declared.stream(), Stream.of(node)).toList();
    }

    void withdraw(Node node) {
        NodeUsage usage = touch(usage(node.id()));
        List<Node> rest = new ArrayList<>(usage.declared);
        rest.remove(node);
        usage.declared = List.copyOf(rest);
    }

    private void count(NodeUsage usage, int step) {
        if (usage.edges == 0 || usage.edges + step == 0) {
            touch(usage);
        }
        usage.edges += step;
    }

    private NodeUsage usage(String id) {
        NodeUsage usage = nodes.get(id);
        if (usage == null) {
            usage = new NodeUsage(id);
            nodes.put(id, usage);
        }
        return usage;
    }

    private NodeUsage touch(NodeUsage usage) {
        if (!usage.touched) {
            usage.touched = true;
            usage.declaredBefore = usage.declared;
            usage.linkedBefore = usage.edges > 0;
            touched.add(usage);
        }
        return usage;
    }

    /** Starts the next change from here. */
    void open() {
        tidy();
        flippedLinks = new LinkedHashMap<>();
    }

    /** The change since {@link #open}. */
    Change settle() {
        List<String> remove = new ArrayList<>();
        List<Element> add = new ArrayList<>();
        Map<String, Map<String, @Nullable Object>> set = new TreeMap<>();
        for (NodeUsage usage : touched) {
            Node before = usage.node(usage.declaredBefore, usage.linkedBefore);
            Node after = usage.node(usage.declared, usage.edges > 0);
            if (before == null && after != null) {
                add.add(after);
            } else if (before != null && after == null) {
                remove.add(usage.id);
            } else if (before != null && after != null && !before.equals(after)) {
                set.put(usage.id, differences(before, after));
            }
        }
        requireNonNull(flippedLinks).forEach((link, came) -> {
            if (came) {
                add.add(link.edge());
            } else {
                remove.add(link.edge().id());
            }
        });
        flippedLinks = null;
        tidy();
        return new Change(remove, add, set);
    }

    private void tidy() {

        for (NodeUsage usage : touched) {
            usage.touched = false;
            usage.declaredBefore = List.of();
            if (usage.edges == 0 && usage.declared.isEmpty()) {
                nodes.remove(usage.id);
            }
        }
        touched = new ArrayList<>();
    }

    private static Map<String, @Nullable Object> differences(Node before, Node after) {
        Map<String, @Nullable Object> values = new TreeMap<>();
        before.attributes().keySet().forEach(name -> values.put(name, null));
        values.putAll(after.attributes());
        before.attributes().forEach(values::remove);
        return values;
    }
}
