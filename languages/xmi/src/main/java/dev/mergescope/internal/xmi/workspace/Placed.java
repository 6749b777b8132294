package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.Location;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;

/** An item in the file that holds it. */
public record Placed(ModelFile file, ModelItem item) {
    public static Placed rootOf(ModelFile file) {
        return new Placed(file, file.document.roots.get(0));
    }

    public String idIn(Workspace workspace) {
        return workspace.id(file, item.handle);
    }

    public Location in(String version) {
        return new Location(version, file.path, item.line);
    }

    public String place() {
        return "(" + ModelPaths.name(file.path) + ":" + item.line + ")";
    }
}
