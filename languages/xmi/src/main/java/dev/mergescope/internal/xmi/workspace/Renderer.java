package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.Diagrams;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelItem.Identity;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.OwnEdges;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.XmlDialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns an item into nodes and edges. No two items give the same one, so each can be compared by itself.
 *
 * @param stored the paths of the files that the graph has; a link into another leads outside
 */
public record Renderer(Workspace workspace, Links links, Predicate<String> stored) {
    private static final int FEW_REFERENCES = 8;

    public Renderer(Workspace workspace, Links links) {
        this(workspace, links, path -> true);
    }

    public Rendering render(ModelFile file, ModelItem item) {
        String id = workspace.id(file, item.handle);
        List<Element> attachments = new ArrayList<>(2 + item.references().size());
        Consumer<Element> out = attachments::add;
        renderContainer(file, item, id, out);
        if (item.identity == Identity.IDENTIFIER || item.original != null) {
            renderSameId(file, item, id, out);
        }
        Map<String, String> soleTargets = item.references().isEmpty() ? Map.of() : new HashMap<>(4);
        for (Reference reference : item.references()) {
            String target = render(file, item, id, reference, out);
            if (item.eClass == null && Diagrams.mayBeRetargeted(item, reference.feature())) {
                soleTargets.merge(reference.feature(), target, (one, another) -> "");
            }
        }
        return new Rendering(id, item, soleTargets, mayRepeat(item) ? distinct(attachments) : attachments);
    }

    /** A list can name a target twice. */
    private static boolean mayRepeat(ModelItem item) {
        List<Reference> references = item.references();
        for (int at = 1; at < references.size(); at++) {
            Reference one = references.get(at);
            for (Reference earlier : references.subList(0, at)) {
                if (at > FEW_REFERENCES || one.containment() || one.feature().equals(earlier.feature())) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<Element> distinct(List<Element> elements) {
        Set<String> ids = new HashSet<>();
        return elements.stream().filter(element -> ids.add(element.id())).toList();
    }

    private void renderContainer(ModelFile file, ModelItem item, String id, Consumer<Element> out) {
        String container = item.parent != null ? workspace.id(file, item.parent.handle) : folderId(file);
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
        ModelFile folder = folder(file);
        return folder == null ? null : workspace.id(folder, folder.document.roots.get(0).handle);
    }

    private @Nullable ModelFile folder(ModelFile file) {
        String path = file.folderFile();
        ModelFile folder = path == null || !stored.test(path) ? null : workspace.file(path);
        return folder != null && folder.document.dialect == XmlDialect.COARCHI ? folder : null;
    }

    private void renderSameId(ModelFile file, ModelItem item, String id, Consumer<Element> out) {
        ModelFile first = item.original != null || file.isAlone()
                ? file
                : Workspace.firstInUnit(file, workspace.holders(item.handle.anchor()));
        ModelItem original = first.equals(file) ? item.original : first.document.item(item.handle.anchor());
        if (original != null && stored.test(first.path)) {
            out.accept(Edge.of(id, OwnEdges.SAME_ID, workspace.id(first, original.handle)));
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
        String target = workspace.id(found.file(), found.handle());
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

    /** Whether the item may give other nodes or edges once some of its file's identifiers get other ids. */
    public static boolean dependsOnOwnIds(ModelFile file, ModelItem item, Set<String> displaced) {
        if (displaced.contains(file.anchor(item.handle))
                || (item.parent != null && displaced.contains(file.anchor(item.parent.handle)))) {
            return true;
        }
        for (Reference reference : item.references()) {
            if (reference.local() != null && displaced.contains(file.anchor(reference.local()))) {
                return true;
            }
        }
        return false;
    }

    /** The same once some {@link DependencyNames} mean something else. */
    public static boolean dependsOnNames(ModelFile file, ModelItem item, Set<String> names) {
        if (item.parent == null
                && file.folderFile() != null
                && names.contains(DependencyNames.folder(file.folderFile()))) {
            return true;
        }
        for (Reference reference : item.references()) {
            for (String name : reference.dependencies()) {
                if (names.contains(name)) {
                    return true;
                }
            }
        }
        return false;
    }
}
