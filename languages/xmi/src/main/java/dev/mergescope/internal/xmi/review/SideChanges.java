package dev.mergescope.internal.xmi.review;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.DocumentBuilder;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.merge.Reaches;
import dev.mergescope.internal.xmi.workspace.Readings;
import dev.mergescope.internal.xmi.xml.Content;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The model files that a side of a merge changes, read without a workspace. */
record SideChanges(Readings readings, Reaches reaches) {
    /** By path. */
    Map<String, FileChange> of(String base, String side) {
        Map<String, FileChange> changes = new TreeMap<>();
        reaches.changes(base, side).forEach(change -> changes.put(change.path(), change));
        return changes;
    }

    /** No blob gives a document without items, and one that is no readable model gives none. */
    Optional<Document> read(@Nullable String blob, MetamodelSet schema) {
        return blob == null ? Optional.of(Document.UNKNOWN) : readings.document(blob, schema);
    }

    Optional<Document> on(String version, String path) {
        return read(readings.repository().blob(version, path).orElse(null), MetamodelSet.NONE);
    }

    Optional<Document> read(byte[] content, MetamodelSet schema) {
        return readings.given().xml().read(content) instanceof Content.Model model
                ? Optional.of(DocumentBuilder.build(model, schema))
                : Optional.empty();
    }
}
