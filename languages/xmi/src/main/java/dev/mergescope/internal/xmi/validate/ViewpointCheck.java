package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.document.DomainClass;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.DeclaredAt;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds the mappings and tools of a Sirius viewpoint to the repository's metamodels, whose classes and features they name
 * in text. A name may also mean something of an installed metamodel.
 */
record ViewpointCheck(Links links, ModelFile file, Consumer<Fault> out) {
    private static final String FEATURE_EXPRESSION = "feature:";

    void run() {
        if (!file.document.isViewpoint) {
            return;
        }
        List<ModelFile> linked = linkedMetamodels();
        Set<ModelFile> used = new LinkedHashSet<>(linked);
        for (DomainClass use : file.document.domainClasses) {
            List<ModelFile> metamodels =
                    use.packageName().isEmpty() ? linked : links.workspace().holders(use.packageAnchor());
            if (!metamodels.isEmpty()) {
                used.addAll(metamodels);
                checkClass(use, metamodels);
            }
        }
        checkFeatures(used);
    }

    private List<ModelFile> linkedMetamodels() {
        return file.document.items().stream()
                .flatMap(item -> item.references().stream())
                .filter(reference -> reference.feature().equals("metamodel")
                        && !reference.file().isEmpty())
                .flatMap(reference -> Stream.ofNullable(links.file(file, reference.file())))
                .filter(metamodel -> metamodel.document.dialect == XmlDialect.ECORE)
                .distinct()
                .toList();
    }

    private static Stream<Placed> classesOf(ModelFile metamodel) {
        return metamodel.document.items().stream()
                .filter(item -> item.handle.type().equals("EClass"))
                .map(item -> new Placed(metamodel, item));
    }

    private void checkClass(DomainClass use, List<ModelFile> metamodels) {
        List<Placed> classes = metamodels.stream()
                .flatMap(ViewpointCheck::classesOf)
                .filter(eClass -> eClass.item().text("name").equals(use.name()))
                .toList();
        if (classes.isEmpty()) {
            report(
                    LoadRule.SIRIUS_UNKNOWN_DOMAIN_CLASS,
                    use.mapping(),
                    use.packageName() + "::" + use.name(),
                    metamodels.stream()
                            .map(metamodel ->
                                    placeOf(new Placed(metamodel, metamodel.document.roots.get(0)), use.name())),
                    " is for the class " + use.name() + ", which " + ModelPaths.name(metamodels.get(0).path)
                            + " does not have");
        } else if (use.createsInstance()
                && classes.stream()
                        .allMatch(eClass -> eClass.item().text("abstract").equals("true"))) {
            report(
                    LoadRule.ABSTRACT_CLASS,
                    use.mapping(),
                    "new " + use.name(),
                    classes.stream().map(eClass -> placeOf(eClass, "")),
                    " creates an instance of the abstract class " + use.name());
        }
    }

    /** The class of an expression's receiver is not known, so any class may have the feature. */
    private void checkFeatures(Set<ModelFile> metamodels) {
        List<Placed> classes =
                metamodels.stream().flatMap(ViewpointCheck::classesOf).toList();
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
                            LoadRule.UNKNOWN_FEATURE,
                            item,
                            FEATURE_EXPRESSION + name,
                            classes.stream().map(eClass -> placeOf(eClass, name)),
                            " uses " + name + ", which no class of its metamodels has"));
        }
    }

    private boolean inheritsFromOutside(Placed eClass, Set<ModelFile> metamodels) {
        for (Reference reference : eClass.item().references()) {
            if (reference.feature().equals("eSuperTypes")
                    && !reference.file().isEmpty()
                    && !metamodels.contains(links.file(eClass.file(), reference.file()))) {
                return true;
            }
        }
        return false;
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

    private static DeclaredAt placeOf(Placed owner, String member) {
        return new DeclaredAt(owner.file().path, owner.item().handle.key(), member);
    }

    private void report(LoadRule rule, ModelItem item, String missing, Stream<DeclaredAt> places, String predicate) {
        out.accept(Fault.of(
                        rule,
                        new Placed(file, item),
                        missing,
                        new Fault.Declared(places.toList(), Optional.empty()),
                        element -> element + predicate)
                .unlessInstalled(Fault.Absent.Kind.OTHER, missing));
    }
}
