package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.xmi.document.ModelItem;
import java.util.List;

/** An item in the file that holds it. */
public record Placed(ModelFile file, ModelItem item) {
    public String idIn(Workspace workspace) {
        return workspace.id(file, item.handle);
    }

    /** The files that may be this one in another state of the workspace. */
    public List<ModelFile> filesIn(Workspace workspace) {
        ModelFile inPlace = workspace.file(file.path);
        return inPlace != null ? List.of(inPlace) : workspace.holders(file.rootAnchor());
    }
}
