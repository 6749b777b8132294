package dev.mergescope.testdata;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One three-way merge, worked out by comparing whole models. */
public record NaiveMerge(Set<Item> base, Set<Item> left, Set<Item> right) {
    /** An edge or value that one side creates, and a node of its that the other deletes. */
    public record Conflict(Item inserted, String node) {}

    /** Two version names in alphabetical order, and the name of a latest common predecessor. */
    public record Triplet(String left, String right, String base) {
        public static Triplet of(String one, String other, String base) {
            return one.compareTo(other) < 0 ? new Triplet(one, other, base) : new Triplet(other, one, base);
        }
    }

    public static NaiveMerge of(SampleHistory history, Triplet triplet) {
        return new NaiveMerge(
                history.items(triplet.base()), history.items(triplet.left()), history.items(triplet.right()));
    }

    /** All merges of a history, straight from the paper's definition of pre^C. */
    public static List<Triplet> triplets(SampleHistory history) {
        Map<String, Set<String>> pre = new LinkedHashMap<>();
        for (SampleHistory.Revision revision : history.revisions()) {
            Set<String> predecessors = new TreeSet<>(revision.parents());
            revision.parents().forEach(parent -> predecessors.addAll(pre.getOrDefault(parent, Set.of())));
            pre.put(revision.name(), predecessors);
        }
        List<Triplet> triplets = new ArrayList<>();
        pre.forEach((left, beforeLeft) -> pre.forEach((right, beforeRight) -> {
            if (left.compareTo(right) < 0 && !beforeLeft.contains(right) && !beforeRight.contains(left)) {
                List<String> common =
                        beforeLeft.stream().filter(beforeRight::contains).toList();
                common.stream()
                        .filter(base -> common.stream()
                                .noneMatch(other ->
                                        pre.getOrDefault(other, Set.of()).contains(base)))
                        .forEach(base -> triplets.add(new Triplet(left, right, base)));
            }
        }));
        return triplets;
    }

    public Set<Conflict> conflicts() {
        Set<Conflict> conflicts = new HashSet<>();
        addConflicts(left, right, conflicts);
        addConflicts(right, left, conflicts);
        return conflicts;
    }

    private void addConflicts(Set<Item> inserting, Set<Item> deleting, Set<Conflict> conflicts) {
        Set<String> deleted = new HashSet<>();
        for (Item item : base) {
            if (item instanceof Item.Node node && !deleting.contains(node)) {
                deleted.add(node.id());
            }
        }
        for (Item item : inserting) {
            if (!base.contains(item)) {
                item.needs().stream()
                        .filter(deleted::contains)
                        .forEach(node -> conflicts.add(new Conflict(item, node)));
            }
        }
    }

    /** The merged model in which these nodes' conflicts are decided for insertion, and all others for deletion. */
    public Set<Item> restoring(Predicate<String> restored) {
        Set<Item> merged = new LinkedHashSet<>(base);
        merged.removeIf(item -> !left.contains(item) || !right.contains(item));
        Stream.concat(left.stream(), right.stream())
                .filter(item -> !base.contains(item))
                .forEach(merged::add);
        for (Conflict conflict : conflicts()) {
            if (restored.test(conflict.node())) {
                Item.only(Item.Node.class, base)
                        .filter(node -> node.id().equals(conflict.node()))
                        .forEach(merged::add);
            } else {
                merged.remove(conflict.inserted());
            }
        }
        return merged;
    }

    public Set<Item> favouringDeletion() {
        return restoring(node -> false);
    }

    public Set<Item> favouringInsertion() {
        return restoring(node -> true);
    }

    /** The merged model for each way to decide the nodes in conflict. */
    public List<Set<Item>> allResolutions() {
        List<String> nodes = conflicts().stream().map(Conflict::node).distinct().toList();
        return IntStream.range(0, 1 << nodes.size())
                .mapToObj(choice -> restoring(node -> (choice >> nodes.indexOf(node) & 1) == 1))
                .toList();
    }

    /** Node and attribute, wherever the merged model has two values. */
    public Set<List<String>> clashes() {
        List<List<String>> slots = Item.only(Item.Value.class, favouringDeletion())
                .map(value -> List.of(value.node(), value.attribute()))
                .toList();
        return slots.stream()
                .filter(slot -> Collections.frequency(slots, slot) > 1)
                .collect(Collectors.toSet());
    }
}
