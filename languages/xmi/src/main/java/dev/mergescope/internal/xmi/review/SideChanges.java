package dev.mergescope.internal.xmi.review;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.DocumentBuilder;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reading;
import dev.mergescope.internal.xmi.xml.Content;
import dev.mergescope.internal.xmi.xml.ModelXml;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The model files that a side of a merge changes, read without a workspace. */
final class SideChanges {
    private final GitRepository repository;
    private final ModelXml xml;
    private final Map<List<String>, Map<String, FileChange>> byBaseAndSide = new HashMap<>();

    SideChanges(GitRepository repository, ModelXml xml) {
        this.repository = repository;
        this.xml = xml;
    }

    /** By path. */
    Map<String, FileChange> of(String base, String side) {
        return byBaseAndSide.computeIfAbsent(List.of(base, side), pair -> {
            Map<String, FileChange> changes = new TreeMap<>();
            repository
                    .changes(base, side, ModelPaths::mayBeModel)
                    .forEach(change -> changes.put(change.path(), change));
            return changes;
        });
    }

    /** No blob gives a document without items, and one that is no readable model gives none. */
    Optional<Document> read(@Nullable String blob, MetamodelSet schema) {
        return blob == null ? Optional.of(Document.UNKNOWN) : build(Reading.content(repository, xml, blob), schema);
    }

    Optional<Document> read(byte[] content, MetamodelSet schema) {
        return build(xml.read(content), schema);
    }

    private static Optional<Document> build(Content content, MetamodelSet schema) {
        return content instanceof Content.Model model
                ? Optional.of(DocumentBuilder.build(model, schema))
                : Optional.empty();
    }
}
