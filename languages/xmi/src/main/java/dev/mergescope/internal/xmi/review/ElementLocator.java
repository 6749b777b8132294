package dev.mergescope.internal.xmi.review;

import dev.mergescope.Merge;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.NodeId;
import dev.mergescope.internal.xmi.workspace.Workspace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks up the elements behind ids. First say what is wanted, then run the tour, then ask. */
final class ElementLocator {
    private final GitRepository repository;
    private final VersionQueryBatch queries;
    /** Every element that has the key of the id, since it may be the same element under another id. */
    private final Map<Wanted, List<LocatedElement>> candidates = new HashMap<>();

    /** For an id that rests on content, the keys of all elements of its type in the files that could hold it. */
    private final Map<Wanted, Set<String>> peers = new HashMap<>();

    private final Map<List<Object>, Set<String>> keysByDocumentAndType = new HashMap<>();

    private record Wanted(String version, String id) {}

    ElementLocator(GitRepository repository, VersionQueryBatch queries) {
        this.repository = repository;
        this.queries = queries;
    }

    void want(Merge merge, Collection<String> ids) {
        Stream.of(merge.base(), merge.left(), merge.right()).forEach(version -> want(version, ids));
    }

    void want(String version, Collection<String> ids) {
        for (String id : ids) {
            Wanted wanted = new Wanted(version, id);
            if (candidates.putIfAbsent(wanted, List.of()) == null) {
                NodeId.parse(id).ifPresent(node -> queries.ask(version, workspace -> look(workspace, wanted, node)));
            }
        }
    }

    private void look(Workspace workspace, Wanted wanted, NodeId node) {
        List<LocatedElement> found = new ArrayList<>(1);
        boolean byRootName = node.key().startsWith("@");
        for (ModelFile file : byRootName ? workspace.files() : workspace.holders(node.anchor())) {
            ModelItem item = file.document.item(node.localKey());
            if (item != null) {
                found.add(LocatedElement.of(wanted.version(), workspace, file, item));
            }
        }
        candidates.put(wanted, found);
        List<ModelFile> holders = Keys.isByContent(node.key()) ? workspace.holders(node.anchor()) : List.of();
        if (holders.size() == 1) {
            peers.put(wanted, keys(holders.get(0).document, node.type()));
        }
    }

    private Set<String> keys(Document document, String type) {
        return keysByDocumentAndType.computeIfAbsent(
                List.of(document, type),
                key -> document.items().stream()
                        .filter(item -> item.handle.type().equals(type))
                        .map(item -> item.handle.key())
                        .collect(Collectors.toSet()));
    }

    /** An edit gives an element without a name another key, so it is surely deleted only if its type has no new one. */
    boolean mayBeEdited(LocatedElement original, String side) {
        Set<String> before = peers.get(new Wanted(original.version(), original.id()));
        Set<String> after = peers.get(new Wanted(side, original.id()));
        return before == null || after == null || original.item().inDiagram || !before.containsAll(after);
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
        return known.counterpartAmong(candidates(version, known.id()).toList(), repository);
    }

    private Stream<LocatedElement> candidates(String version, String id) {
        return candidates.getOrDefault(new Wanted(version, id), List.of()).stream();
    }
}
