package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.DocumentBuilder;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.XmlSource;
import java.util.List;

/** Reads documents by their metamodels. */
public final class TypedDocuments {
    private final Memo<List<Source>, MetamodelSet> schemas = new Memo<>(100);
    private final Memo<Typed, Document> documents;

    private record Source(String path, Document document) {}

    private record Typed(XmlSource source, MetamodelSet schema) {}

    TypedDocuments(long mostItems) {
        this.documents = new Memo<>(mostItems, document -> 1 + document.items().size());
    }

    /** Metamodels that are built from the same files are the same, and so are the documents that they read. */
    public MetamodelSet intern(MetamodelSet schema, List<ModelFile> builtFrom) {
        return schemas.get(
                builtFrom.stream()
                        .map(file -> new Source(file.path, file.document))
                        .toList(),
                key -> schema);
    }

    public Document of(Document document, MetamodelSet schema) {
        XmlSource source = document.source;
        if (source == null || schema.equals(document.schema)) {
            return document;
        }
        return documents.get(new Typed(source, schema), key -> {
            Document typed = DocumentBuilder.build(source.tree().get(), schema);
            typed.source = source;
            return typed;
        });
    }
}
