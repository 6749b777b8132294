package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.xmi.document.XmlDialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** coArchi moves a file whenever its element changes folders. Taken as one swap, that leaves all links to it alone. */
public final class Moves {
    private Moves() {}

    public static List<Swap> join(List<Swap> swaps, Workspace workspace) {
        Map<String, ModelFile> deleted = new HashMap<>();
        List<Swap> joined = new ArrayList<>(swaps.size());
        for (Swap swap : swaps) {
            ModelFile file = swap.before();
            if (swap.after() == null
                    && !(file != null
                            && movesFreely(file, workspace)
                            && deleted.putIfAbsent(file.rootName, file) == null)) {
                joined.add(swap);
            }
        }
        for (Swap swap : swaps) {
            ModelFile file = swap.after();
            if (file != null) {
                Swap move = new Swap(swap.before() == null ? deleted.get(file.rootName) : null, file);
                joined.add(move.isComparable() && deleted.remove(file.rootName) != null ? move : swap);
            }
        }
        deleted.values().forEach(file -> joined.add(new Swap(file, null)));
        return joined;
    }

    /** An identifier that another file has too makes an id that names the path. */
    private static boolean movesFreely(ModelFile file, Workspace workspace) {
        return file.document.dialect == XmlDialect.COARCHI
                && !file.isFolderFile()
                && !file.document.hasNamelessRoot()
                && file.document.identifiers.stream().noneMatch(workspace::isAmbiguous);
    }
}
