package dev.mergescope.internal.xmi.document;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EReference;

/** Adds the ends of two-way references that a file leaves out, as EMF does when it loads the file. */
final class Opposites {
    private record End(ModelItem owner, Reference reference) {}

    private Opposites() {}

    static void complete(Document document) {
        if (document.schema.packages().isEmpty()) {
            return;
        }
        Set<End> written = new HashSet<>();
        List<End> implied = new ArrayList<>();
        for (ModelItem item : document.items()) {
            if (item.parent != null) {
                written.add(new End(item.parent, Reference.to(item.feature, item.handle)));
                imply(item.parent, item.feature, item, implied);
            }
            for (Reference reference : item.references()) {
                ModelItem target = reference.local() == null
                        ? null
                        : document.item(reference.local().key());
                if (target != null) {
                    written.add(new End(item, reference));
                    imply(item, reference.feature(), target, implied);
                }
            }
        }
        for (End end : implied) {
            if (written.add(end) && !OwnEdges.include(end.reference().feature(), document.dialect)) {
                end.owner().addReference(end.reference());
            }
        }
    }

    private static void imply(ModelItem source, String feature, ModelItem target, List<End> implied) {
        if (source.eClass != null
                && source.eClass.getEStructuralFeature(feature) instanceof EReference reference
                && reference.getEOpposite() != null) {
            implied.add(new End(target, Reference.to(reference.getEOpposite().getName(), source.handle)));
        }
    }
}
