package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.xml.Content;
import java.util.Map;
import java.util.function.Supplier;

/** The XML behind a document, to which a metamodel may give another meaning. */
public record XmlSource(Map<String, String> namespaces, Supplier<Content.Model> tree) {
    static XmlSource holding(Content.Model model) {
        return new XmlSource(model.namespaces(), () -> model);
    }
}
