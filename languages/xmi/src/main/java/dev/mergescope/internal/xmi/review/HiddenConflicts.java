package dev.mergescope.internal.xmi.review;

import dev.mergescope.Conflict;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Merge;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.Handle;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Renderer;
import dev.mergescope.internal.xmi.workspace.Rendering;
import dev.mergescope.internal.xmi.workspace.Workspace;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the conflicts that the graph cannot show. One side deletes an element. The other keeps it under another id,
 * because it copies the file, renames the file or the package, or changes the type. To the graph both delete it.
 */
final class HiddenConflicts {
    /** Stands for an element's type among its attributes. */
    static final String TYPE = "xmi:type";

    private final GitRepository repository;
    private final SideChanges sides;
    private final Set<String> sharingIds;
    private final Map<List<String>, List<LocatedElement>> lostByBaseAndChange = new HashMap<>();
    private final List<Suspect> suspects = new ArrayList<>();

    /** A conflict that is yet to be judged and worded. Its node has the base's id, and its edge the keeper's. */
    record Suspect(Conflict conflict, String keeper) {
        Merge merge() {
            return conflict.merges().get(0);
        }
    }

    /** The paths are those of the files that have shared an identifier with another. */
    HiddenConflicts(GitRepository repository, SideChanges sides, Set<String> sharingIds) {
        this.repository = repository;
        this.sides = sides;
        this.sharingIds = sharingIds;
    }

    /** The answer is there once the tour has run. */
    void want(Merge merge, VersionQueryBatch queries) {
        want(merge, merge.left(), merge.right(), queries);
        want(merge, merge.right(), merge.left(), queries);
    }

    private void want(Merge merge, String deleter, String keeper, VersionQueryBatch queries) {
        Map<String, FileChange> ofKeeper = sides.of(merge.base(), keeper);
        List<FileChange> risky = sides.of(merge.base(), deleter).values().stream()
                .filter(change -> change.before() != null)
                .filter(change -> ofKeeper.containsKey(change.path())
                        ? !change.equals(ofKeeper.get(change.path())) || change.after() == null
                        : sharingIds.contains(change.path()))
                .toList();
        if (!risky.isEmpty() && !ofKeeper.isEmpty()) {
            List<List<LocatedElement>> lost = new ArrayList<>();
            // A tour comes to a base before its sides.
            queries.ask(
                    merge.base(),
                    workspace -> risky.forEach(change -> lost.add(lost(workspace, merge.base(), change))));
            queries.ask(keeper, workspace -> look(workspace, merge, keeper, lost));
        }
    }

    /** The elements that the change takes out of their file, or gives another type. */
    private List<LocatedElement> lost(Workspace workspace, String base, FileChange change) {
        ModelFile file = workspace.file(change.path());
        if (file == null) {
            return List.of();
        }
        return lostByBaseAndChange.computeIfAbsent(
                List.of(base, change.path(), String.valueOf(change.after())),
                key -> sides.read(change.after(), file.document.schema).stream()
                        .flatMap(after -> file.document.items().stream().filter(item -> !has(after, item.handle)))
                        .map(item -> LocatedElement.of(base, workspace, file, item))
                        .toList());
    }

    private static boolean has(Document document, Handle handle) {
        ModelItem item = document.item(handle.key());
        return item != null && item.handle.equals(handle);
    }

    private void look(Workspace workspace, Merge merge, String keeper, List<List<LocatedElement>> lost) {
        Map<String, FileChange> changes = sides.of(merge.base(), keeper);
        List<ModelFile> changed = changes.keySet().stream()
                .flatMap(path -> Stream.ofNullable(workspace.file(path)))
                .toList();
        Map<String, LocatedElement> originalsByNewId = new HashMap<>();
        for (LocatedElement original : lost.stream().flatMap(List::stream).toList()) {
            counterpart(workspace, keeper, changed, original)
                    .filter(kept -> !kept.id().equals(original.id()))
                    .ifPresent(kept -> originalsByNewId.put(kept.id(), original));
        }
        Renderer renderer = new Renderer(workspace, new Links(workspace, repository.filter()));
        for (ModelFile file : originalsByNewId.isEmpty() ? List.<ModelFile>of() : changed) {
            Document before = sides.read(
                            Objects.requireNonNull(changes.get(file.path)).before(), file.document.schema)
                    .orElse(Document.UNKNOWN);
            for (ModelItem item : file.document.items()) {
                ModelItem earlier = before.item(item.handle.key());
                if (earlier == null || !earlier.sameAs(item)) {
                    collect(renderer.render(file, item), originalsByNewId, merge, keeper);
                }
            }
        }
    }

    private Optional<LocatedElement> counterpart(
            Workspace workspace, String keeper, List<ModelFile> changed, LocatedElement original) {
        Handle handle = original.item().handle;
        ModelFile inPlace = workspace.file(original.path());
        List<ModelFile> files = !handle.anchor().isEmpty()
                ? workspace.holders(handle.anchor())
                : inPlace == null ? changed : List.of(inPlace);
        List<LocatedElement> candidates = files.stream()
                .flatMap(file -> Stream.ofNullable(file.document.item(handle.key()))
                        .map(item -> LocatedElement.of(keeper, workspace, file, item)))
                .toList();
        return original.counterpartAmong(candidates, repository);
    }

    private void collect(
            Rendering rendering, Map<String, LocatedElement> originalsByNewId, Merge merge, String keeper) {
        for (Element element : rendering.attachments()) {
            if (element instanceof Edge edge) {
                Stream.of(edge.source(), edge.target())
                        .distinct()
                        .flatMap(end -> Stream.ofNullable(originalsByNewId.get(end)))
                        .forEach(original -> suspect(original, new Conflict.NewEdge(edge), merge, keeper));
            }
        }
        LocatedElement original = originalsByNewId.get(rendering.id());
        if (original != null) {
            rendering
                    .values()
                    .forEach((name, value) -> suspect(original, new Conflict.NewValue(name, value), merge, keeper));
            String type = rendering.item().handle.type();
            if (!original.item().hasClassOf(rendering.item())) {
                suspect(original, new Conflict.NewValue(TYPE, type), merge, keeper);
            }
        }
    }

    private void suspect(LocatedElement original, Conflict.Insertion insertion, Merge merge, String keeper) {
        suspects.add(new Suspect(
                new Conflict(Level.ERROR, "", original.id(), insertion, List.of(merge), List.of()), keeper));
    }

    List<Suspect> suspects() {
        return suspects;
    }
}
