package dev.mergescope.internal.xmi.defects;

import dev.mergescope.internal.xmi.document.DomainClass;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads the classes and features that a Sirius viewpoint names in text, and that the repository's metamodels do not
 * have. A name may also mean something of an installed metamodel.
 */
record ViewpointNames(Links links, ModelFile file, Consumer<Defect> out) {
    private static final String FEATURE_EXPRESSION = "feature:";

    void read() {
        if (!file.document.isViewpoint) {
            return;
        }
        List<ModelFile> linked = links.filesNamedIn(file, file.document.items().stream(), "metamodel")
                .filter(metamodel -> metamodel.document.dialect == XmlDialect.ECORE)
                .toList();
        Set<ModelFile> used = new LinkedHashSet<>(linked);
        for (DomainClass use : file.document.domainClasses) {
            List<ModelFile> metamodels =
                    use.packageName().isEmpty() ? linked : links.workspace().holders(use.packageAnchor());
            if (!metamodels.isEmpty()) {
                used.addAll(metamodels);
                readClass(use, metamodels);
            }
        }
        readFeatures(used);
    }

    private static Stream<Placed> classesOf(ModelFile metamodel) {
        return metamodel.document.ofType("EClass").map(item -> new Placed(metamodel, item));
    }

    private void readClass(DomainClass use, List<ModelFile> metamodels) {
        List<Placed> classes = metamodels.stream()
                .flatMap(ViewpointNames::classesOf)
                .filter(eClass -> eClass.item().text("name").equals(use.name()))
                .toList();
        if (classes.isEmpty()) {
            report(
                    "sirius-unknown-domain-class",
                    use.mapping(),
                    use.packageName() + "::",
                    use.name(),
                    " is for the class " + use.name() + ", which " + ModelPaths.name(metamodels.get(0).path)
                            + " does not have");
        } else if (use.createsInstance()
                && classes.stream()
                        .allMatch(eClass -> eClass.item().text("abstract").equals("true"))) {
            report(
                    Conformance.ABSTRACT_CLASS,
                    use.mapping(),
                    "new ",
                    use.name(),
                    " creates an instance of the abstract class " + use.name());
        }
    }

    /** The class of an expression's receiver is not known, so any class may have the feature. */
    private void readFeatures(Set<ModelFile> metamodels) {
        List<Placed> classes =
                metamodels.stream().flatMap(ViewpointNames::classesOf).toList();
        if (classes.isEmpty() || classes.stream().anyMatch(eClass -> inheritsFromOutside(eClass, metamodels))) {
            return;
        }
        Set<String> known = classes.stream()
                .flatMap(eClass -> eClass.file().document.children(eClass.item(), "eStructuralFeatures").stream())
                .map(feature -> feature.text("name"))
                .collect(Collectors.toSet());
        for (ModelItem item : file.document.items()) {
            featuresNamedBy(item).stream()
                    .filter(name -> !known.contains(name))
                    .forEach(name -> report(
                            Conformance.UNKNOWN_FEATURE,
                            item,
                            FEATURE_EXPRESSION,
                            name,
                            " uses " + name + ", which no class of its metamodels has"));
        }
    }

    private boolean inheritsFromOutside(Placed eClass, Set<ModelFile> metamodels) {
        return eClass.item().references().stream()
                .filter(link ->
                        link.feature().equals("eSuperTypes") && !link.file().isEmpty())
                .anyMatch(link -> !metamodels.contains(links.file(eClass.file(), link.file())));
    }

    private static List<String> featuresNamedBy(ModelItem item) {
        List<String> names = new ArrayList<>(0);
        for (String attribute : item.valueNames()) {
            String text = item.text(attribute).strip();
            if (attribute.equals("featureName") || attribute.equals("referenceName")) {
                names.add(text);
            } else if (attribute.endsWith("Expression") && text.startsWith(FEATURE_EXPRESSION)) {
                names.add(text.substring(FEATURE_EXPRESSION.length()));
            }
        }
        return names.stream().filter(name -> name.matches("\\w+")).distinct().toList();
    }

    private void report(String rule, ModelItem item, String prefix, String name, String predicate) {
        out.accept(Defect.of(rule, new Placed(file, item), name, "{0}" + predicate)
                .restingOn(Stream.of(name))
                .unlessInstalled(prefix + name));
    }
}
