package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.xmi.document.Diagrams;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelItem.Identity;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.OwnEdges;
import dev.mergescope.internal.xmi.document.Profiles;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.XmlDialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns an item into nodes and edges. No two items give the same one, so each can be compared by itself.
 *
 * @param stored the paths of the files that the graph has; a link into another leads outside
 */
public record Renderer(Links links, Predicate<String> stored) {

    /** Its node comes first. A list that names a target twice gives that edge twice. */
    public List<Element> render(ModelFile file, ModelItem item) {
        String id = workspace().id(file, item.handle);
        List<Element> elements = new ArrayList<>(3 + item.references().size());
        renderContainer(file, item, id, elements::add);
        if (item.identity == Identity.IDENTIFIER || item.original != null) {
            renderSameId(file, item, id, elements::add);
        }
        Map<String, String> soleTargets = new HashMap<>();
        for (Reference reference : item.references()) {
            String target = render(file, item, id, reference, elements::add);
            if (item.eClass == null && Diagrams.mayBeRetargeted(item, reference.feature())) {
                soleTargets.merge(reference.feature(), target, (one, another) -> "");
            }
        }
        Map<String, Object> values = item.values();
        // Without a metamodel no rule bounds a reference. As a value too, it clashes where both sides redirect it.
        soleTargets.values().removeIf(String::isEmpty);
        soleTargets.forEach(values::putIfAbsent);
        if (item.stereotype != null) {
            values.put(Profiles.STEREOTYPE, item.stereotype);
        }
        if (item.baseFeature != null) {
            values.put(Profiles.BASE, item.baseFeature);
        }
        elements.add(0, new Node(id, item.handle.type(), values));
        return elements;
    }

    private Workspace workspace() {
        return links.workspace();
    }

    private void renderContainer(ModelFile file, ModelItem item, String id, Consumer<Element> out) {
        String container = item.parent != null ? workspace().id(file, item.parent.handle) : folderId(file);
        if (container == null) {
            return;
        }
        String feature = item.parent != null ? item.feature : file.isFolderFile() ? "folders" : "elements";
        if (item.parent == null || !OwnEdges.include(feature, XmlDialect.XMI)) {
            out.accept(Edge.of(container, feature, id));
        }
        if ((item.canMove() || item.eClass != null) && !Diagrams.isDecoration(item)) {
            out.accept(Edge.of(id, OwnEdges.CONTAINER, container));
        }
    }

    private @Nullable String folderId(ModelFile file) {
        ModelFile folder = file.folderFile == null || !stored.test(file.folderFile)
                ? null
                : workspace().file(file.folderFile);
        return folder != null && folder.document.dialect == XmlDialect.COARCHI
                ? Placed.rootOf(folder).idIn(workspace())
                : null;
    }

    private void renderSameId(ModelFile file, ModelItem item, String id, Consumer<Element> out) {
        ModelFile first = item.original != null || file.isAlone()
                ? file
                : Workspace.firstInUnit(file, workspace().holders(item.handle.anchor()));
        ModelItem original = first.equals(file) ? item.original : first.document.item(item.handle.anchor());
        if (original != null && stored.test(first.path)) {
            out.accept(Edge.of(id, OwnEdges.SAME_ID, workspace().id(first, original.handle)));
        }
    }

    /** Gives what the target is called, whichever file it is in. */
    private String render(ModelFile file, ModelItem item, String id, Reference reference, Consumer<Element> out) {
        Links.Target target = links.follow(file, reference);
        if (target instanceof Links.Found found) {
            if (stored.test(found.file().path)) {
                renderFound(file, item, id, reference, found, out);
            } else if (item.eClass != null) {
                standIn(id, reference, TypeNames.EXTERNAL, "", out);
            }

            String key = found.handle().key();
            return key.isEmpty() ? "/" : file.document.dialect.isArchi() ? ModelPaths.name(key) : key;
        }
        if (target instanceof Links.Missing missing) {
            standIn(id, reference, TypeNames.DANGLING, missing.sure() ? "element" : "project", out);
            return reference.byPath() ? reference.href() : Keys.escape(reference.fragment());
        }
        if (item.eClass != null) {
            standIn(id, reference, TypeNames.EXTERNAL, "", out);
        }
        return reference.href();
    }

    private void renderFound(
            ModelFile file, ModelItem item, String id, Reference reference, Links.Found found, Consumer<Element> out) {
        String target = workspace().id(found.file(), found.handle());
        // A link that names its own file can lead to a part, whose edge is there already.
        ModelItem part = reference.local() == null && found.file().equals(file)
                ? file.document.item(found.handle().key())
                : null;
        if (part == null || !item.equals(part.parent) || !reference.feature().equals(part.feature)) {
            out.accept(Edge.of(id, reference.feature(), target));
        }
        if (reference.containment() && !found.file().equals(file) && !file.document.dialect.isArchi()) {
            out.accept(Edge.of(target, OwnEdges.CONTAINER, id));
        }
        if (found.moved()) {
            standIn(id, reference, TypeNames.DANGLING, "place", out);
        }
    }

    private static void standIn(String owner, Reference reference, String type, String missing, Consumer<Element> out) {
        String id = NodeId.ofStandIn(owner, reference, type);
        Map<String, Object> values = new HashMap<>(Map.of("href", reference.href(), "feature", reference.feature()));
        if (!missing.isEmpty()) {
            values.put("missing", missing);
        }
        out.accept(new Node(id, type, values));
        out.accept(Edge.of(owner, missing.equals("place") ? OwnEdges.STALE_LINK : reference.feature(), id));
    }
}
