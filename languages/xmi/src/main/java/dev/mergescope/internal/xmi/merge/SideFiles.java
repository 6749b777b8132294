package dev.mergescope.internal.xmi.merge;

import dev.mergescope.internal.git.merge.MergedTree;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Readings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The files of a pair's sides and base, read by the metamodels of the merge so that their keys are the merge's. */
final class SideFiles {
    private final Readings readings;
    private final Pair pair;
    private final MergedTree tree;
    private final Map<List<Object>, Optional<ModelFile>> files = new HashMap<>();

    SideFiles(Readings readings, Pair pair, MergedTree tree) {
        this.readings = readings;
        this.pair = pair;
        this.tree = tree;
    }

    Optional<ModelFile> of(String version, ModelFile file) {
        return of(version, file.path, file.document.schema);
    }

    Optional<ModelFile> of(String version, String path, MetamodelSet schema) {
        return files.computeIfAbsent(List.of(version, path), key -> {
            MergedTree.Paths paths = tree.pathsOf(path);
            return Stream.of(path, paths.left(), paths.right())
                    .flatMap(there -> readings
                            .repository()
                            .blob(version, there)
                            .flatMap(blob -> readings.document(blob, schema))
                            .map(document -> new ModelFile(there, document))
                            .stream())
                    .findFirst();
        });
    }

    /** Also below a container that has another name there. */
    Optional<Placed> of(String version, Placed element) {
        ModelItem item = element.item();
        return of(version, element.file(), item.handle.key())
                .or(() -> of(version, element.file())
                        .flatMap(there -> new Counterparts(element.file().document, there.document)
                                .of(item, null)
                                .filter(other -> !item.canMove()
                                        && ModelPaths.name(other.handle.key())
                                                .equals(ModelPaths.name(item.handle.key())))
                                .map(other -> new Placed(there, other))));
    }

    Optional<Placed> of(String version, ModelFile file, String key) {
        return of(version, file)
                .flatMap(there -> Optional.ofNullable(there.document.item(key)).map(item -> new Placed(there, item)));
    }

    boolean hasInChangedFile(String side, String identifier) {
        return readings.repository().changes(pair.base(), side, ModelPaths::isModel).stream()
                .flatMap(change -> Stream.ofNullable(change.after()))
                .flatMap(blob -> Stream.ofNullable(readings.of(blob).document()))
                .anyMatch(document -> document.identifies(identifier));
    }

    boolean isChangedByBoth(String path) {
        return versionsOf(path) > 2;
    }

    boolean isChanged(String path) {
        return versionsOf(path) > 1;
    }

    private long versionsOf(String path) {
        return Stream.of(pair.base(), pair.left(), pair.right())
                .map(version -> readings.repository().blob(version, path))
                .distinct()
                .count();
    }
}
