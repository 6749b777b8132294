package dev.mergescope.internal.xmi.review;

import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.workspace.Checkout;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.NodeId;
import dev.mergescope.internal.xmi.workspace.Workspace;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks up the elements behind ids. Going to a version is costly, so it first looks at all that may be asked of one. */
final class ElementLocator {
    private final Checkout checkout;
    private final Map<String, Map<String, Lookup>> byVersionAndId = new HashMap<>();
    private final Map<Lookup, Lookup> distinct = new HashMap<>();
    private final Map<String, Set<String>> unreadableNames = new HashMap<>();

    /**
     * What an id leads to. Versions in which that is the same share an instance.
     *
     * @param candidates every element with the id's key, since it may be the same element under another id
     * @param peers for an id that rests on content, the keys of the elements of its type under the same identifier
     */
    record Lookup(List<LocatedElement> candidates, Optional<Set<String>> peers) {
        static final Lookup NONE = new Lookup(List.of(), Optional.empty());
    }

    ElementLocator(Checkout checkout) {
        this.checkout = checkout;
    }

    void look(String version, Collection<String> ids) {
        Workspace workspace = checkout.goTo(version).workspace();
        Map<String, Lookup> known = byVersionAndId.computeIfAbsent(version, key -> new HashMap<>());
        ids.forEach(id ->
                known.computeIfAbsent(id, key -> distinct.computeIfAbsent(lookUp(workspace, id), same -> same)));
        unreadableNames.put(
                version, checkout.unreadable().stream().map(ModelPaths::name).collect(Collectors.toSet()));
    }

    private static Lookup lookUp(Workspace workspace, String id) {
        NodeId node = NodeId.parse(id).orElse(null);
        if (node == null) {
            return Lookup.NONE;
        }
        List<ModelFile> holders = workspace.holders(node.anchor());
        return new Lookup(
                node.in(node.key().startsWith("@") ? workspace.files() : holders)
                        .map(element -> LocatedElement.of("", workspace, element))
                        .toList(),
                Optional.of(holders)
                        .filter(files -> files.size() == 1 && Keys.isByContent(node.key()))
                        .map(files -> peers(files.get(0).document, node)));
    }

    private static Set<String> peers(Document document, NodeId node) {
        ModelItem top = document.item(node.anchor());
        return (top == null ? document.items() : document.items().subList(top.position, top.end))
                .stream()
                        .filter(item -> item.handle.type().equals(node.type()))
                        .map(item -> item.handle.key())
                        .collect(Collectors.toSet());
    }

    Lookup lookup(String version, String id) {
        return byVersionAndId.getOrDefault(version, Map.of()).getOrDefault(id, Lookup.NONE);
    }

    /** An edit gives an element without a name another key, so it is surely deleted only if its type has no new one. */
    boolean mayBeEdited(LocatedElement original, String side) {
        Optional<Set<String>> before = lookup(original.version(), original.id()).peers();
        Optional<Set<String>> after = lookup(side, original.id()).peers();
        return before.isEmpty()
                || after.isEmpty()
                || original.item().inDiagram
                || !before.get().containsAll(after.get());
    }

    /** Whether the element's file may live on in another folder of the side, where it cannot be read. */
    boolean mayHaveMoved(LocatedElement original, String side) {
        return unreadableNames.getOrDefault(side, Set.of()).contains(ModelPaths.name(original.path()));
    }

    /** Whether the sides' elements were two in the base: an id names its file only while another file has it too. */
    boolean areNamesakes(String base, LocatedElement left, LocatedElement right) {
        return !left.unit().equals(right.unit())
                && Stream.of(left, right)
                        .allMatch(side -> candidates(base, side.id())
                                .anyMatch(seen -> seen.path().equals(side.path())));
    }

    /** The element with just this id. */
    Optional<LocatedElement> exact(String version, String id) {
        return candidates(version, id).filter(seen -> seen.id().equals(id)).findFirst();
    }

    /** The element with this id, or the one that the stand-in with this id belongs to. */
    Optional<LocatedElement> owner(String version, String id) {
        return candidates(version, id).filter(seen -> id.startsWith(seen.id())).findFirst();
    }

    /** What a modeller would call the same element in another version. */
    Optional<LocatedElement> counterpart(String version, LocatedElement known) {
        return known.counterpartAmong(
                candidates(version, known.id()).toList(), checkout.readings().repository());
    }

    private Stream<LocatedElement> candidates(String version, String id) {
        return lookup(version, id).candidates().stream().map(element -> element.in(version));
    }
}
