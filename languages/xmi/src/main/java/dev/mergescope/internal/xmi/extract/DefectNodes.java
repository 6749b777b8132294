package dev.mergescope.internal.xmi.extract;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.internal.xmi.defects.Defect;
import dev.mergescope.internal.xmi.document.OwnEdges;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Readings;
import dev.mergescope.internal.xmi.workspace.Renderer;
import dev.mergescope.internal.xmi.workspace.Workspace;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps a node in the graph for each defect of the workspace's files that no installed tool could explain. */
final class DefectNodes {
    private final Readings readings;
    private final Renderer renderer;
    private final Notes notes;
    private final Map<String, Set<Element>> byPath = new HashMap<>();

    DefectNodes(Readings readings, Renderer renderer, Notes notes) {
        this.readings = readings;
        this.renderer = renderer;
        this.notes = notes;
    }

    /** Reads the files at the paths again, and adds the difference to the change. */
    Change update(Set<String> paths, Change change) {
        Set<Element> before = new LinkedHashSet<>();
        Set<Element> after = new LinkedHashSet<>();
        for (String path : paths) {
            before.addAll(byPath.getOrDefault(path, Set.of()));
            Set<Element> elements = render(path);
            byPath.compute(path, (key, old) -> elements.isEmpty() ? null : elements);
            after.addAll(elements);
        }
        if (before.equals(after)) {
            return change;
        }
        Stream<String> gone =
                before.stream().filter(element -> !after.contains(element)).map(Element::id);
        return new Change(
                Stream.concat(gone, change.remove().stream()).toList(),
                Stream.concat(change.add().stream(), after.stream().filter(element -> !before.contains(element)))
                        .toList(),
                change.set());
    }

    private Set<Element> render(String path) {
        Workspace workspace = renderer.workspace();
        ModelFile file = renderer.stored().test(path) ? workspace.file(path) : null;
        Set<Element> elements = new LinkedHashSet<>();
        for (Defect defect : file == null ? List.<Defect>of() : Defect.in(readings, renderer.links(), file)) {
            if (defect.absent().isEmpty()) {
                String id = defect.idIn(workspace);
                notes.addDefect(defect.matchedBy());
                elements.add(
                        new Node(id, TypeNames.DEFECT, Map.of("kind", defect.matchedBy(), "detail", defect.detail())));
                elements.add(Edge.of(defect.at().idIn(workspace), OwnEdges.DEFECT, id));
            }
        }
        return elements;
    }
}
