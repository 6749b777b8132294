package dev.mergescope.internal.xmi;

import dev.mergescope.Location;
import dev.mergescope.internal.xmi.Item.Identity;
import java.util.Map;

/** An element as it was seen in one version. */
record Sighting(String version, String path, String unit, Item item, String id) {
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

    static Sighting of(String version, Workspace workspace, ModelFile file, Item item) {
        return new Sighting(version, file.path, file.unit, item, workspace.id(file, item.handle));
    }

    Location location() {
        return new Location(version, path, item.line);
    }

    Item root() {
        Item root = item;
        while (root.parent != null) {
            root = root.parent;
        }
        return root;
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
        Item named = null;
        for (Item above = item.parent; above != null; above = above.parent) {
            boolean better = named == null || (above.inDiagram && item.inDiagram);
            named = better && !above.text("name").isEmpty() ? above : named;
        }
        boolean loose = named == null && item.parent != null;
        return title(item) + (named != null ? " in " + title(named) : loose ? " in " + title(root()) : "");
    }

    private static String title(Item item) {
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
