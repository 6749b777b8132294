package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.xml.XmlElement;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a tool keeps in {@code xmi:Extension} is no part of the model, yet the model can refer to it. */
final class Extensions {
    private final XmlElement root;
    private @Nullable Set<String> identifiers;

    Extensions(XmlElement root) {
        this.root = root;
    }

    boolean define(String identifier) {
        if (identifiers == null) {
            identifiers = new HashSet<>();
            collect(root, false, identifiers);
        }
        return identifiers.contains(identifier);
    }

    private static void collect(XmlElement xml, boolean inside, Set<String> identifiers) {
        String identifier = inside ? xml.attribute("xmi:id") : null;
        if (identifier != null) {
            identifiers.add(identifier);
        }
        for (XmlElement child : xml.children()) {
            collect(child, inside || child.tag().equals("xmi:Extension"), identifiers);
        }
    }
}
