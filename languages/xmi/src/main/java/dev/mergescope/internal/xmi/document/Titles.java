package dev.mergescope.internal.xmi.document;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** What a modeller calls an element: its kind, its name and its diagram. */
public final class Titles {
    public static final int LONGEST_QUOTE = 60;

    private static final List<String> NAMES = List.of("name", "entityName", "label", "title", "key", "code");

    private static final Map<String, String> SPOKEN = ToolVocabulary.pairs("spoken types");

    private Titles() {}

    /** Empty if it has none. */
    public static String nameOf(ModelItem item) {
        for (String attribute : NAMES) {
            if (!item.text(attribute).isBlank()) {
                return item.text(attribute);
            }
        }
        return "";
    }

    /** The caption stands in for a name. */
    public static String brief(ModelItem item, String caption) {
        String type = kindOf(item);
        String name = nameOf(item).isEmpty() || item.stereotype != null ? caption : nameOf(item);
        return name.isEmpty() ? type : type + (item.stereotype == null ? " " : " on ") + quote(name);
    }

    private static String kindOf(ModelItem item) {
        String type = TypeNames.simple(item.handle.type());
        if (item.stereotype != null) {
            return "«" + type + "»";
        }
        if (item.handle.type().equals("archimate:Profile")) {
            return "Specialization";
        }
        // Without a metamodel, only the name of its list is known.
        return item.isNamedAfterFeature() && !SPOKEN.containsKey(item.handle.type())
                ? type.replaceFirst("^Owned(?=.)", "").replaceFirst("(?<=ss)es$|(?<![sui]|ie)s$", "")
                : SPOKEN.getOrDefault(item.handle.type(), type);
    }

    /** Whether the other document has as many elements of its name in that feature, which then lives on under another key. */
    public static boolean livesOn(ModelItem item, Document before, Document after) {
        Predicate<ModelItem> namesake =
                other -> other.feature.equals(item.feature) && nameOf(other).equals(nameOf(item));
        long count = after.items().stream().filter(namesake).count();
        return !nameOf(item).isEmpty()
                && count > 0
                && count >= before.items().stream().filter(namesake).count();
    }

    /** A part of a diagram is known by that diagram, and an element without a name by a container that has one. */
    public static String full(ModelItem item, String caption) {
        if (!nameOf(item).isEmpty() && !(item.inDiagram && item.parent != null && item.parent.inDiagram)) {
            return brief(item, caption);
        }
        ModelItem named = null;
        for (ModelItem above = item.parent; above != null; above = above.parent) {
            boolean better = named == null || (above.inDiagram && item.inDiagram);
            named = better && !(nameOf(above) + above.caption).isEmpty() ? above : named;
        }
        return brief(item, caption) + (named == null ? "" : " in " + brief(named, named.caption));
    }

    public static String quote(Object value) {
        String text = value.toString().replaceAll("\\R|\\t", " ");
        boolean fits = text.codePointCount(0, text.length()) <= LONGEST_QUOTE;
        return '"' + (fits ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…") + '"';
    }
}
