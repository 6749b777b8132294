package dev.mergescope.internal.xmi.document;

import java.util.Set;

/** Tells diagram layout and the bookkeeping of tools from what a modeller means to say. */
public final class Diagrams {
    private static final Set<String> PREFIXES = ToolVocabulary.words("diagram prefixes");

    private static final Set<String> DECORATIONS = ToolVocabulary.words("diagram decorations");
    private static final Set<String> WORDS = ToolVocabulary.words("diagram words");
    private static final Set<String> BOOKKEEPING = ToolVocabulary.words("bookkeeping");

    private Diagrams() {}

    static boolean isDiagramType(String type) {
        if (type.startsWith("archimate:")) {
            return type.contains("DiagramModel") || type.contains("SketchModel");
        }
        return type.startsWith("canvas:") || (PREFIXES.contains(TypeNames.prefix(type)) && isFromDiagramTool(type));
    }

    /** A user's metamodel may well be called tree or table; the classes of Sirius start with a D of their own. */
    private static boolean isFromDiagramTool(String type) {
        String name = TypeNames.simple(type);
        return switch (TypeNames.prefix(type)) {
            case "diagram", "viewpoint", "table", "tree" ->
                name.length() > 1 && name.charAt(0) == 'D' && Character.isUpperCase(name.charAt(1));
            case "sequence" -> name.equals("SequenceDDiagram");
            case "architecture" -> name.startsWith("ArchitectureDescription");
            case "metadata" -> name.equals("Metadata");
            default -> true;
        };
    }

    /** Whether the item only says how its container is drawn. */
    public static boolean isDecoration(ModelItem item) {
        return DECORATIONS.contains(item.feature) && item.inDiagram;
    }

    public static boolean isLayoutOrBookkeeping(ModelItem item, String attribute) {
        if (BOOKKEEPING.contains(attribute) || isDecoration(item)) {
            return true;
        }
        if (attribute.equals("version")) {
            return item.handle.type().equals("archimate:ArchimateModel") || item.inDiagram;
        }

        return item.inDiagram
                && !item.feature.equals("properties")
                && (mirrorsName(item) || !WORDS.contains(attribute));
    }

    /** Sirius copies each element's name into the shapes that show it. */
    public static boolean mirrorsName(ModelItem item) {
        return item.inDiagram && item.parent != null && item.handle.type().startsWith("diagram:");
    }

    /** In a diagram, only the ends of a line are ever redirected. */
    public static boolean mayBeRetargeted(ModelItem item, String feature) {
        return feature.equals("source")
                || feature.equals("sourceNode")
                || feature.equals("targetNode")
                || (feature.equals("target") && !item.handle.type().startsWith("diagram:"))
                || !item.inDiagram;
    }
}
