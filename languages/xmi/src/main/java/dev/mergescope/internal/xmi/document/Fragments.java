package dev.mergescope.internal.xmi.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows EMF's fragment paths, such as {@code //Book/title}, {@code //@books.3} or {@code //@books[isbn='1']}. */
final class Fragments {
    private static final Pattern NUMBERED = Pattern.compile("(.*)\\.(\\d{1,9})", Pattern.DOTALL);

    private final Document document;
    private final Map<Step, List<ModelItem>> children = new HashMap<>();

    /** The label is a feature after an at sign, an annotation's source after a percent sign, or a name after a dot. */
    private record Step(ModelItem parent, String label) {}

    Fragments(Document document) {
        this.document = document;
        for (ModelItem item : document.items()) {
            if (item.parent != null) {
                index(item.parent, "@" + item.feature, item);
                boolean annotation = item.feature.equals("eAnnotations");
                index(item.parent, annotation ? "%" + item.text("source") : "." + item.text("name"), item);
            }
        }
    }

    private void index(ModelItem parent, String label, ModelItem item) {
        children.computeIfAbsent(new Step(parent, label), step -> new ArrayList<>(1))
                .add(item);
    }

    @Nullable
    ModelItem follow(String path) {
        String[] segments = path.substring(1).split("/", -1);
        ModelItem item = root(segments[0]);
        for (int at = 1; at < segments.length && item != null; at++) {
            ModelItem child = child(item, segments[at]);
            // EMF makes up a generic type for each plain type and supertype, and diagrams link to those.
            item = child == null && segments[at].startsWith("@eGeneric") ? item : child;
        }
        return item;
    }

    private @Nullable ModelItem root(String segment) {
        if (segment.isEmpty() || segment.matches("\\d{1,9}")) {
            return at(document.roots, segment.isEmpty() ? 0 : Integer.parseInt(segment));
        }
        String name = ModelPaths.decode(segment);
        return document.roots.stream()
                .filter(root -> root.text("name").equals(name))
                .findFirst()
                .orElse(null);
    }

    private @Nullable ModelItem child(ModelItem parent, String segment) {
        int bracket = segment.indexOf('[');
        if (segment.startsWith("@") && bracket > 0) {
            return KeyPredicate.parse(segment.substring(bracket), document.edition)
                    .firstAmong(labelled(parent, segment.substring(0, bracket)));
        }
        ModelItem first = at(labelled(parent, label(segment)), 0);
        if (first != null) {
            return first;
        }
        Matcher numbered = NUMBERED.matcher(segment);
        return numbered.matches()
                ? at(labelled(parent, label(numbered.group(1))), Integer.parseInt(numbered.group(2)))
                : null;
    }

    private static String label(String segment) {
        if (segment.length() > 1 && segment.startsWith("%") && segment.endsWith("%")) {
            return "%" + ModelPaths.decode(segment.substring(1, segment.length() - 1));
        }
        return segment.startsWith("@") ? segment : "." + ModelPaths.decode(segment);
    }

    private List<ModelItem> labelled(ModelItem parent, String label) {
        return children.getOrDefault(new Step(parent, label), List.of());
    }

    private static @Nullable ModelItem at(List<ModelItem> items, int index) {
        return index < items.size() ? items.get(index) : null;
    }
}
