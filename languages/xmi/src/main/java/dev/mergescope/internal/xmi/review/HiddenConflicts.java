package dev.mergescope.internal.xmi.review;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Conflict;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.workspace.Checkout;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Renderer;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the conflicts that the graph cannot show, in the files at which git stops. One side deletes an element. The other
 * keeps it under another id, because it copies the file, renames the package or changes the type. To the graph both delete it.
 */
record HiddenConflicts(Checkout checkout, Pair pair) {
    /** Stands for an element's type among its attributes. */
    static final String TYPE = "xmi:type";

    /** A conflict that is yet to be judged and worded. Its node has the base's id, and its edge the keeper's. */
    record Suspect(Conflict conflict, String keeper) {}

    List<Suspect> in(Set<String> paths) {
        List<Suspect> suspects = new ArrayList<>();
        for (String path : new TreeSet<>(paths)) {
            pair.sides().forEach(keeper -> look(path, keeper, suspects));
        }
        return suspects;
    }

    private void look(String path, String keeper, List<Suspect> suspects) {
        Workspace workspace = checkout.goTo(pair.base()).workspace();
        ModelFile before = workspace.file(path);
        if (before == null) {
            return;
        }
        Document rest = checkout.readings()
                .fileIn(pair.otherThan(keeper), pair, path, before.document.schema)
                .map(file -> file.document)
                .orElse(Document.UNKNOWN);
        Map<String, String> lostIds = before.document.items().stream()
                .filter(item -> Stream.ofNullable(rest.item(item.handle.key()))
                        .noneMatch(kept -> kept.handle.equals(item.handle)))
                .collect(Collectors.toMap(item -> item.handle.key(), item -> workspace.id(before, item.handle)));

        Renderer renderer = new Renderer(checkout.goTo(keeper), any -> true);
        ModelFile after = workspace.file(path);
        List<ModelItem> items = after == null ? List.of() : after.document.items();
        Map<String, String> oldByNewId = new HashMap<>();
        items.stream()
                .filter(item -> lostIds.containsKey(item.handle.key()))
                .forEach(item -> oldByNewId.put(
                        workspace.id(requireNonNull(after), item.handle), lostIds.get(item.handle.key())));
        oldByNewId.entrySet().removeIf(ids -> ids.getKey().equals(ids.getValue()));
        BiConsumer<String, Conflict.Insertion> suspect = (id, insertion) -> Stream.ofNullable(oldByNewId.get(id))
                .forEach(old -> suspects.add(
                        new Suspect(new Conflict(Level.ERROR, "", old, insertion, pair.merges(), List.of()), keeper)));
        for (ModelItem item : oldByNewId.isEmpty() ? List.<ModelItem>of() : items) {
            ModelItem earlier = before.document.item(item.handle.key());
            if (earlier == null || !earlier.sameAs(item)) {
                List<Element> elements = renderer.render(requireNonNull(after), item);
                Node node = (Node) elements.get(0);
                elements.stream()
                        .distinct()
                        .filter(Edge.class::isInstance)
                        .map(Edge.class::cast)
                        .forEach(edge -> Stream.of(edge.source(), edge.target())
                                .distinct()
                                .forEach(end -> suspect.accept(end, new Conflict.NewEdge(edge))));
                node.attributes()
                        .forEach((name, value) -> suspect.accept(node.id(), new Conflict.NewValue(name, value)));
                if (earlier != null && !earlier.hasClassOf(item)) {
                    suspect.accept(node.id(), new Conflict.NewValue(TYPE, item.handle.type()));
                }
            }
        }
    }
}
