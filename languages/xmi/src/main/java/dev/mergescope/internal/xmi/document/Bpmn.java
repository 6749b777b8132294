package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.xml.Content;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the schema of BPMN 2.0 says about the parts of a file. */
final class Bpmn {
    private static final Set<String> LOCAL = ToolVocabulary.words("bpmn local references");

    private static final Set<String> SHARED = ToolVocabulary.words("bpmn shared references");

    private final Content.Model model;
    private final boolean imports;

    Bpmn(Content.Model model) {
        this.model = model;
        this.imports = model.root().children().stream()
                .anyMatch(child -> TypeNames.simple(child.tag()).equals("import"));
    }

    static String typeOf(String tag) {
        String name = TypeNames.simple(tag);
        return TypeNames.implied(name.startsWith("BPMN") ? "bpmndi:" : "bpmn:", name.isEmpty() ? "element" : name);
    }

    /** Nothing for the tags that are elements or values as in any other format. */
    static @Nullable Role roleOf(String feature) {
        if (LOCAL.contains(feature) || SHARED.contains(feature)) {
            return Role.REFERENCE;
        }
        return switch (feature) {
            case "extensionElements" -> Role.NOTHING;
            case "Bounds", "waypoint" -> Role.GEOMETRY;
            default -> null;
        };
    }

    /** The identifier that the value names, unless it is no reference or may lead into another file. */
    @Nullable
    String target(String feature, String value) {
        String name = value.strip();
        String prefix = TypeNames.prefix(name);
        if (!LOCAL.contains(feature) && !SHARED.contains(feature)) {
            return null;
        }
        if (prefix.isEmpty()) {
            return imports && SHARED.contains(feature) ? null : name;
        }
        String namespace = model.namespaces().get(prefix);
        return namespace != null && namespace.equals(model.root().attribute("targetNamespace"))
                ? TypeNames.simple(name)
                : null;
    }
}
