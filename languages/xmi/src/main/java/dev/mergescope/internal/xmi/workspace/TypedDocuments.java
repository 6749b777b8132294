package dev.mergescope.internal.xmi.workspace;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.DocumentBuilder;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.XmlSource;
import java.util.List;
import java.util.stream.Stream;

/** Reads documents by their metamodels. What goes back and forth between commits keeps the results, while the heap has room. */
final class TypedDocuments {
    private static final int MOST_KEPT = 20_000;

    private final Cache<List<Object>, MetamodelSet> schemas;
    private final Cache<List<Object>, Document> documents;

    TypedDocuments(boolean keeps) {
        this.schemas = cache(keeps);
        this.documents = cache(keeps);
    }

    private static <V> Cache<List<Object>, V> cache(boolean keeps) {
        return Caffeine.newBuilder()
                .maximumSize(keeps ? MOST_KEPT : 0)
                .softValues()
                .executor(Runnable::run)
                .build();
    }

    /** Metamodels that are built from the same files are the same, and so are the documents that they read. */
    MetamodelSet intern(MetamodelSet schema, List<ModelFile> builtFrom) {
        return schemas.get(
                builtFrom.stream()
                        .<Object>flatMap(file -> Stream.of(file.path, file.document))
                        .toList(),
                key -> schema);
    }

    Document of(Document document, MetamodelSet schema) {
        XmlSource source = document.source;
        if (source == null || schema.equals(document.schema)) {
            return document;
        }
        return documents.get(List.of(source, schema), key -> {
            Document typed = DocumentBuilder.build(source.tree().get(), schema);
            typed.source = source;
            return typed;
        });
    }
}
