package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.xml.Content;
import dev.mergescope.internal.xmi.xml.Edition;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The XML behind a document, to which a metamodel may give another meaning.
 *
 * @param locations by namespace, the URI of the file that {@code xsi:schemaLocation} names for it
 */
public record XmlSource(Map<String, String> namespaces, Map<String, String> locations, Supplier<Content.Model> tree) {
    static XmlSource holding(Content.Model model) {
        String stated = model.edition() == Edition.FIRST ? null : model.root().attribute("xsi:schemaLocation");
        String[] words = stated == null ? new String[0] : stated.strip().split("\\s+");
        Map<String, String> locations = new HashMap<>();
        for (int at = 1; at < words.length; at += 2) {
            locations.put(words[at - 1], ModelPaths.decode(words[at].replaceFirst("#.*", "")));
        }
        return new XmlSource(model.namespaces(), locations, () -> model);
    }
}
