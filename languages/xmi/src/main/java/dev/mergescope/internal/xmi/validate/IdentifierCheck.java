package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.OwnEdges;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the identifiers of a file that are taken already, among the files that the tool loads together. */
record IdentifierCheck(Links links, ModelFile file, Consumer<Fault> out) {
    void run() {
        for (ModelItem item : file.document.items()) {
            if (item.original != null && item.hasSureIdentifier) {
                report(item, new Placed(file, item.original));
            } else if (!file.isAlone() && item.identity == ModelItem.Identity.IDENTIFIER) {
                inEarlierFile(item.handle.anchor()).ifPresent(first -> report(item, first));
            }
        }
    }

    private Optional<Placed> inEarlierFile(String identifier) {
        for (ModelFile other : links.workspace().holders(identifier)) {
            if (other.equals(file)) {
                break;
            }
            ModelItem first = other.document.item(identifier);
            if (first != null
                    && other.unit.equals(file.unit)
                    && (file.document.dialect == XmlDialect.COARCHI
                            || topOf(other).equals(topOf(file)))) {
                return Optional.of(new Placed(other, first));
            }
        }
        return Optional.empty();
    }

    /** A folder can hold several Capella models. A fragment belongs to the one that contains its root. */
    private ModelFile topOf(ModelFile fragment) {
        Set<ModelFile> passed = new HashSet<>();
        ModelFile top = fragment;
        while (passed.add(top)) {
            top = containerOf(top).orElse(top);
        }
        return top;
    }

    private Optional<ModelFile> containerOf(ModelFile fragment) {
        Set<ModelFile> linking = new HashSet<>();
        links.workspace().addMentioning(Set.of(DependencyNames.presence(fragment.path)), linking);
        return linking.stream()
                .filter(other -> other.document.linksToParts.stream()
                        .anyMatch(link -> fragment.equals(links.file(other, link.file()))))
                .min(Comparator.comparing(other -> other.path));
    }

    private void report(ModelItem item, Placed first) {
        out.accept(Fault.of(
                LoadRule.DUPLICATE_ID.ruleName(),
                new Placed(file, item),
                "",
                new Fault.Twin(first, Optional.empty(), OwnEdges.SAME_ID),
                (element, other) -> element + " has the same id as " + other));
    }
}
