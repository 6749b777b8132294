package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelItem;
import java.util.Optional;
import org.eclipse.emf.ecore.EModelElement;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * Where a metamodel or a profile of the repository declares something, or would if it had it.
 *
 * @param key that of an item in the file
 * @param member the name of one of that item's parts, or empty for the item itself
 */
public record DeclaredAt(String path, String key, String member) {
    private static final String SOURCE = "mergescope";

    /** Nothing for Ecore's own classes. */
    public static Optional<DeclaredAt> of(EModelElement element) {
        String path = EcoreUtil.getAnnotation(element, SOURCE, "path");
        return path == null
                ? Optional.empty()
                : Optional.of(new DeclaredAt(path, EcoreUtil.getAnnotation(element, SOURCE, "key"), ""));
    }

    void attachTo(EModelElement element) {
        EcoreUtil.setAnnotation(element, SOURCE, "path", path);
        EcoreUtil.setAnnotation(element, SOURCE, "key", key);
    }

    /** Notes that a supertype is absent, or that XML has other names for the element's parts. */
    static void markPartlyKnown(EModelElement element) {
        EcoreUtil.setAnnotation(element, SOURCE, "partlyKnown", "true");
    }

    public static boolean isPartlyKnown(EModelElement element) {
        return EcoreUtil.getAnnotation(element, SOURCE, "partlyKnown") != null;
    }

    public DeclaredAt member(String name) {
        return new DeclaredAt(path, key, name);
    }

    public Optional<ModelItem> in(Document document) {
        ModelItem item = document.item(key);
        return item == null || member.isEmpty()
                ? Optional.ofNullable(item)
                : document.children(item).stream()
                        .filter(part -> part.text("name").equals(member)
                                || part.text("literal").equals(member))
                        .findFirst();
    }
}
