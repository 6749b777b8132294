package dev.mergescope.testdata;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A history in which every version is written out in full. */
public record SampleHistory(Map<String, List<String>> supertypes, List<Revision> revisions) {
    private static final ObjectMapper JSON = new ObjectMapper();

    public record Revision(String name, List<String> parents, List<String> refs, Set<Item> items) {}

    /** The running example of Barkowsky and Giese's paper. */
    public static SampleHistory paper() {
        return new HistoryBuilder()
                .version("M1")
                .node("c1", "Class")
                .node("c2", "Class")
                .node("c3", "Class")
                .node("c4", "Class")
                .version("M2", "M1")
                .edge("c1", "superclass", "c3")
                .remove("c4")
                .version("M3", "M1")
                .edge("c1", "superclass", "c2")
                .edge("c4", "superclass", "c2")
                .build();
    }

    public Set<Item> items(String version) {
        return revisions.stream()
                .filter(revision -> revision.name().equals(version))
                .findFirst()
                .orElseThrow()
                .items();
    }

    /** The first versions. */
    public SampleHistory prefix(int count) {
        return new SampleHistory(supertypes, revisions.subList(0, count));
    }

    /** The type and all its supertypes. */
    public Set<String> labels(String type) {
        Set<String> labels = new TreeSet<>(Set.of(type));
        supertypes.getOrDefault(type, List.of()).forEach(supertype -> labels.addAll(labels(supertype)));
        return labels;
    }

    /** As a history file, in which every third version is a snapshot and the others are changes. */
    public String toJsonLines() {
        StringBuilder text = new StringBuilder(json(Map.of("types", new TreeMap<>(supertypes))));
        for (int i = 0; i < revisions.size(); i++) {
            Revision revision = revisions.get(i);
            Map<String, Object> line = new LinkedHashMap<>();
            line.put("version", revision.name());
            line.put("parents", revision.parents());
            line.put("refs", revision.refs());
            if (i % 3 == 2) {
                line.put("snapshot", elements(revision.items(), revision.items()));
            } else {
                line.putAll(change(
                        revision.parents().isEmpty()
                                ? Set.of()
                                : items(revision.parents().get(0)),
                        revision.items()));
            }
            text.append(json(line));
        }
        return text.toString();
    }

    /** The edges of a removed node are not listed, as the format allows. */
    private static Map<String, Object> change(Set<Item> before, Set<Item> after) {
        List<Item> lost = before.stream().filter(item -> !after.contains(item)).toList();
        List<Item> gained =
                after.stream().filter(item -> !before.contains(item)).toList();
        Set<String> lostNodes =
                Item.only(Item.Node.class, lost).map(Item.Node::id).collect(Collectors.toCollection(TreeSet::new));
        Set<String> newNodes =
                Item.only(Item.Node.class, gained).map(Item.Node::id).collect(Collectors.toSet());
        List<String> remove = new ArrayList<>(lostNodes);
        Item.only(Item.Edge.class, lost)
                .filter(edge -> Collections.disjoint(edge.needs(), lostNodes))
                .forEach(edge -> remove.add(edge.id()));
        Map<String, Map<String, @Nullable Object>> set = new TreeMap<>();
        Item.only(Item.Value.class, lost)
                .filter(value -> !lostNodes.contains(value.node()))
                .forEach(value -> set.computeIfAbsent(value.node(), node -> new TreeMap<>())
                        .put(value.attribute(), null));
        Item.only(Item.Value.class, gained)
                .filter(value -> !newNodes.contains(value.node()))
                .forEach(value -> set.computeIfAbsent(value.node(), node -> new TreeMap<>())
                        .put(value.attribute(), value.value()));
        return new TreeMap<>(Map.of("remove", remove, "add", elements(gained, after), "set", set));
    }

    /** Edges come first, since the order within a list is free. */
    private static List<Map<String, Object>> elements(Collection<Item> listed, Set<Item> model) {
        List<Map<String, Object>> elements = new ArrayList<>();
        Item.only(Item.Edge.class, listed)
                .forEach(edge -> elements.add(new TreeMap<>(Map.of(
                        "id", edge.id(), "type", edge.type(), "source", edge.source(), "target", edge.target()))));
        Item.only(Item.Node.class, listed)
                .forEach(node -> elements.add(new TreeMap<>(
                        Map.of("id", node.id(), "type", node.type(), "attributes", attributes(node, model)))));
        return elements;
    }

    public static Map<String, Object> attributes(Item.Node node, Set<Item> model) {
        Map<String, Object> attributes = new TreeMap<>();
        Item.only(Item.Value.class, model)
                .filter(value -> value.node().equals(node.id()))
                .forEach(value -> attributes.put(value.attribute(), value.value()));
        return attributes;
    }

    static String json(Object line) {
        try {
            return JSON.writeValueAsString(line) + "\n";
        } catch (JsonProcessingException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
