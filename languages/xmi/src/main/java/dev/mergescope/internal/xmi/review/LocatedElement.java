package dev.mergescope.internal.xmi.review;

import dev.mergescope.Location;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.xmi.document.Diagrams;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelItem.Identity;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Workspace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An element as it was seen in one version. */
record LocatedElement(String version, String path, String unit, ModelItem item, String id) {
    static final int LONGEST_QUOTE = 60;
    /** Archi never shows the names of these classes. */
    private static final Map<String, String> SPOKEN = Map.of(
            "archimate:ArchimateDiagramModel", "View",
            "archimate:DiagramModelArchimateObject", "Shape",
            "archimate:DiagramObject", "Shape",
            "archimate:DiagramModelArchimateConnection", "Connection",
            "archimate:DiagramModelConnection", "Connection",
            "archimate:DiagramModelReference", "ViewReference",
            "archimate:DiagramModelGroup", "Group",
            "archimate:DiagramModelNote", "Note");

    static LocatedElement of(String version, Workspace workspace, ModelFile file, ModelItem item) {
        return new LocatedElement(version, file.path, file.unit, item, workspace.id(file, item.handle));
    }

    Location location() {
        return new Location(version, path, item.line);
    }

    ModelItem root() {
        ModelItem root = item;
        while (root.parent != null) {
            root = root.parent;
        }
        return root;
    }

    /**
     * Of the elements with this one's key in another version, that which a modeller would call the same. Its id may be
     * another: because its type changed, its file was renamed, or a copy made its identifier ambiguous.
     */
    Optional<LocatedElement> counterpartAmong(List<LocatedElement> candidates, GitRepository repository) {
        return Stream.<Predicate<LocatedElement>>of(
                        seen -> seen.id.equals(id),
                        seen -> seen.path.equals(path),
                        seen -> seen.unit.equals(unit),
                        seen -> isRenamedTo(seen, repository))
                .flatMap(likeness -> candidates.stream().filter(likeness))
                .findFirst();
    }

    private boolean isRenamedTo(LocatedElement seen, GitRepository repository) {
        return root().handle.equals(seen.root().handle)
                && root().text("name").equals(seen.root().text("name"))
                && repository.blob(seen.version, path).isEmpty()
                && repository.blob(version, seen.path).isEmpty();
    }

    String place() {
        return "(" + ModelPaths.name(path) + ":" + item.line + ")";
    }

    /** Its type and name, its file and line. */
    String phrase() {
        return title() + " " + place();
    }

    /** For a sentence that names its container anyway. */
    String shortPhrase() {
        return title(item) + " " + place();
    }

    /** An element whose name says too little is known by a named container. */
    String title() {
        if (!item.text("name").isEmpty() && !Diagrams.mirrorsName(item)) {
            return title(item);
        }
        ModelItem named = null;
        for (ModelItem above = item.parent; above != null; above = above.parent) {
            boolean better = named == null || (above.inDiagram && item.inDiagram);
            named = better && !above.text("name").isEmpty() ? above : named;
        }
        boolean loose = named == null && item.parent != null;
        return title(item) + (named != null ? " in " + title(named) : loose ? " in " + title(root()) : "");
    }

    private static String title(ModelItem item) {
        String type = SPOKEN.getOrDefault(item.handle.type(), TypeNames.simple(item.handle.type()));
        String name = item.text("name").isEmpty() ? item.text("key") : item.text("name");
        if (!name.isEmpty()) {
            return type + " " + quote(name);
        }
        return item.identity == Identity.IDENTIFIER && !item.inDiagram ? type + " " + item.handle.anchor() : type;
    }

    static String quote(Object value) {
        String text = value.toString().replaceAll("\\R|\\t", " ");
        boolean fits = text.codePointCount(0, text.length()) <= LONGEST_QUOTE;
        return '"' + (fits ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…") + '"';
    }
}
