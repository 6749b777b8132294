package dev.mergescope.internal.xmi.merge;

import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.OwnEdges;
import dev.mergescope.internal.xmi.document.Profiles;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Revision;
import dev.mergescope.internal.xmi.workspace.Swap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an edit within a file can bear on, element by element. Two edits have a built-in finding together only if one needs
 * what the other changes, so a new rule that relates elements in another way needs a name here.
 *
 * @param changes the changed elements, and what two elements must not both take, such as a name
 * @param needs the same, with their containers and targets
 * @param words the types, edges and attributes that it changes, as a rule would name them
 */
record TouchedElements(Set<String> changes, Set<String> needs, Set<String> words) {
    /** A cycle can have any length, so all edits that may close one meet. */
    static final String INHERITS = "/inherits";

    private static final String MOVES = "/moves";

    /** Nothing if the edit can bear on elements that identifiers do not lead to. */
    static Optional<TouchedElements> of(String path, Document before, Document after) {
        if (!isLinkedByIdentifiers(before)
                || !isLinkedByIdentifiers(after)
                || !before.namespaces.equals(after.namespaces)) {
            return Optional.empty();
        }
        Swap swap = new Swap(new ModelFile(path, before), new ModelFile(path, after));
        Revision revision = Revision.of(swap);
        List<ModelItem> relinked = Stream.concat(revision.gone().stream(), revision.come().stream())
                .toList();
        if (!swap.isComparable() || revision.reordered() || relinked.stream().anyMatch(TouchedElements::bearsOnFile)) {
            return Optional.empty();
        }
        TouchedElements touched = new TouchedElements(new HashSet<>(), new HashSet<>(), new HashSet<>());
        relinked.forEach(touched::addRelinked);
        revision.come().forEach(item -> touched.addContested(item, before.item(item.handle.key())));
        revision.edits().forEach(edit -> touched.addEdited(edit.before(), edit.after()));
        touched.needs.addAll(touched.changes);
        return Optional.of(touched);
    }

    /** A coArchi file is one element already. */
    private static boolean isLinkedByIdentifiers(Document document) {
        return document.dialect != XmlDialect.COARCHI
                && !document.roots.isEmpty()
                && !document.hasNamelessRoot()
                && !document.hasAliases()
                && !document.isViewpoint
                && !Profiles.isProfile(document)
                && document.positionalLinks.isEmpty()
                && document.definedNamespaces().isEmpty();
    }

    private static boolean bearsOnFile(ModelItem item) {
        return item.feature.equals("profileApplication")
                || (item.parent == null && item.stereotype == null && !item.inDiagram)
                || item.references().stream()
                        .anyMatch(reference -> reference.containment()
                                || (reference.byPath() && !reference.file().contains("://")));
    }

    /** It comes, goes, moves, or has another type or other links. */
    private void addRelinked(ModelItem item) {
        // A part without an identifier counts as a value of the element around it.
        if (item.canMove()) {
            changes.add(element(item.handle.anchor()));
        }
        addChanged(item);
        words.addAll(List.of(item.handle.type(), item.feature, OwnEdges.CONTAINER));
        words.addAll(item.valueNames());
        if (item.stereotype != null) {
            words.add(Profiles.APPLICATION);
        }
        for (Reference reference : item.references()) {
            needs.add(targetOf(reference));
            words.add(reference.feature());
        }
    }

    /** What refers to an element or lies in it is indifferent to its values, except to those of Archi's specializations. */
    private void addEdited(ModelItem before, ModelItem after) {
        for (ModelItem item : List.of(before, after)) {
            addChanged(item);
            item.valueNames().stream()
                    .filter(name -> !before.valuesOf(name).equals(after.valuesOf(name)))
                    .forEach(words::add);
        }
        if (!after.text("conceptType").equals(before.text("conceptType"))) {
            changes.add(element(after.handle.anchor()));
        }
    }

    private void addChanged(ModelItem item) {
        changes.add(element(item.handle.anchor()) + " is edited");
        addName(item);
        if (item.parent != null && item.feature.equals("ownedParameter")) {
            addName(item.parent);
        }
        for (ModelItem part = item; part != null; part = part.parent) {
            needs.add(element(part.handle.anchor()));
        }
    }

    private void addName(ModelItem item) {
        if (item.parent != null && !item.text("name").isEmpty()) {
            changes.add(element(item.parent.handle.anchor()) + " has " + item.text("name"));
        }
    }

    /** Adds the cycles that the item may close, and the places that it takes on its targets. */
    private void addContested(ModelItem item, @Nullable ModelItem earlier) {
        if (earlier != null
                && earlier.parent != null
                && (item.parent == null || !item.parent.handle.equals(earlier.parent.handle))) {
            changes.add(MOVES);
        }
        if (item.feature.equals("generalization")) {
            changes.add(INHERITS);
        }
        for (Reference reference : item.references()) {
            if (reference.feature().equals(item.baseFeature)
                    || reference.feature().equals("bpmnElement")) {
                changes.add(targetOf(reference) + " is decorated");
            }
        }
    }

    private static String targetOf(Reference reference) {
        return element(
                reference.local() == null
                        ? Keys.escape(reference.fragment())
                        : reference.local().anchor());
    }

    /** No name of a {@link FileReach} starts like this. */
    private static String element(String identifier) {
        return "//" + identifier;
    }
}
