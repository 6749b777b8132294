package dev.mergescope.internal.xmi.document;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Finds words for the elements without a name: what they show, or what they join. */
public final class Captions {
    private static final Set<String> SHOWN = Set.of("archimateElement", "bpmnElement", "element");
    private static final Set<String> STARTS = Set.of("source", "sourceRef", "client");
    private static final Set<String> ENDS = Set.of("target", "targetRef", "supplier");

    private Captions() {}

    /** Sirius keeps a diagram's name in its descriptor. */
    static void nameDiagrams(Document document) {
        for (ModelItem item : document.items()) {
            for (Reference reference : item.references()) {
                if (reference.local() != null && reference.feature().equals("repPath")) {
                    requireNonNull(document.item(reference.local().key())).caption = item.text("name");
                }
            }
        }
    }

    /** {@code name} gives that of a reference's target, or an empty text. */
    public static String of(ModelItem item, Function<Reference, String> name) {
        String start = "";
        String end = "";
        for (Reference reference :
                item.caption.isEmpty() && (Titles.nameOf(item).isEmpty() || item.stereotype != null)
                        ? item.references()
                        : List.<Reference>of()) {
            if (SHOWN.contains(reference.feature()) || reference.feature().equals(item.baseFeature)) {
                return name.apply(reference);
            }
            start = STARTS.contains(reference.feature()) ? name.apply(reference) : start;
            end = ENDS.contains(reference.feature()) ? name.apply(reference) : end;
        }
        return start.isEmpty() || end.isEmpty() ? item.caption : start + " → " + end;
    }
}
