package dev.mergescope.internal.xmi.defects;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.StatedType;
import dev.mergescope.internal.xmi.document.Titles;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.Values;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Packages;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcorePackage;

/**
 * Reads the classes, features and values of a file that do not fit its metamodels. Bounds of references, required
 * attributes, keys and IDs show in the graph, and are left to the rules that are derived from the metamodel.
 */
record Conformance(Links links, ModelFile file, Consumer<Defect> out) {
    static final String UNKNOWN_CLASS = "unknown-class";
    static final String ABSTRACT_CLASS = "abstract-class";
    static final String UNKNOWN_FEATURE = "unknown-feature";

    void read() {
        Set<String> namespaces = new HashSet<>(file.document.schema.packages().keySet());
        namespaces.add(EcorePackage.eNS_URI);
        for (StatedType type : file.document.statedTypes.values()) {
            String namespace = type.namespace();
            if (namespace != null
                    && namespaces.add(namespace)
                    && links.definer(file, namespace).isEmpty()) {
                String message = "{0} is in the namespace " + namespace + ", which no metamodel has";
                out.accept(defect("unknown-namespace", type.users().get(0), namespace, message)
                        .unlessInstalled(
                                new Defect.Absent(Defect.Absent.Kind.METAMODEL, namespace, TypeNames.prefixOf(type))));
            }
        }
        if (!file.document.schema.packages().isEmpty()) {
            readAsLoader();
            file.document.items().forEach(this::readFeatures);
        }
    }

    /** Only what keeps EMF from loading the file. */
    void readAsLoader() {
        file.document.statedTypes.values().forEach(this::readStated);
        for (Map.Entry<ModelItem, String> use : file.document.undeclared) {
            if (Packages.isKnown(requireNonNull(use.getKey().eClass))) {
                String message = "{0} sets " + use.getValue() + ", which its class does not have";
                out.accept(defect(UNKNOWN_FEATURE, use.getKey(), use.getValue(), message));
            }
        }
        for (ModelItem item : file.document.items()) {
            if (item.eClass != null && item.eClass.isAbstract() && Packages.isKnown(item.eClass)) {
                out.accept(defect(ABSTRACT_CLASS, item, item.eClass.getName(), "{0} is of an abstract class"));
            }
            featuresOf(item).forEach(feature -> readValues(item, feature));
        }
    }

    private static List<EStructuralFeature> featuresOf(ModelItem item) {
        return item.eClass == null ? List.of() : item.eClass.getEAllStructuralFeatures();
    }

    private void readStated(StatedType type) {
        EPackage owner = type.namespace() == null
                ? null
                : file.document.schema.packages().get(type.namespace());
        if (owner != null && !Packages.isPartlyKnown(owner) && owner.getEClassifier(type.name()) == null) {
            for (ModelItem user : type.users()) {
                boolean own = TypeNames.simple(user.handle.type()).equals(type.name());
                String message = (own ? "{0} is of" : "{0} refers to a " + type.name() + ",")
                        + " a class that the package " + owner.getName() + " does not have";
                out.accept(defect(UNKNOWN_CLASS, user, type.name(), message));
            }
        }
    }

    private void readValues(ModelItem item, EStructuralFeature feature) {
        String name = feature.getName();
        if (feature.getEType() instanceof EDataType type) {
            for (String text : Values.written(file.document, item, name)) {
                if (!DataTypes.reads(type, text)) {
                    String message =
                            "the " + name + " of {0} is " + Titles.quote(text) + ", which is no " + type.getName();
                    Defect defect = defect("invalid-value", item, name + " " + text, message)
                            .restingOn(Stream.of(text, name, type.getName()));
                    out.accept(
                            DataTypes.mayHaveOwnConversion(type)
                                    ? defect.unlessInstalled(type.getName() + " " + text)
                                    : defect);
                }
            }
        }
        // The loader fills a list whether or not it is changeable.
        if (!feature.isChangeable()
                && !feature.isMany()
                && !EcorePackage.eINSTANCE.equals(feature.getEContainingClass().getEPackage())
                && !(feature instanceof EReference reference && reference.getEOpposite() != null)
                && !(item.valuesOf(name).isEmpty() && item.targetsOf(name).isEmpty())) {
            out.accept(defect("read-only-feature", item, name, "{0} sets " + name + ", which is not changeable"));
        }
    }

    private void readFeatures(ModelItem item) {
        for (EStructuralFeature feature : featuresOf(item)) {
            if (feature.isDerived()) {
                continue;
            }
            if (feature instanceof EReference reference && reference.isContainer()) {
                // A root may be the part of another file, and says so only if the reference is saved.
                if (item.parent == null
                        ? !feature.isTransient()
                        : item.parent.eClass != null
                                && !item.feature.equals(reference.getEOpposite().getName())) {
                    readCount(item, feature, item.targetsOf(feature.getName()).size());
                }
            } else if (feature instanceof EReference reference && !feature.isTransient()) {
                readTargets(item, reference);
            } else if (!feature.isTransient()
                    && !item.valuesOf(feature.getName()).isEmpty()) {
                readCount(
                        item,
                        feature,
                        Values.written(file.document, item, feature.getName()).size());
            }
        }
    }

    /** The graph has one value for a whole list. */
    private void readCount(ModelItem item, EStructuralFeature feature, int count) {
        boolean few = count < feature.getLowerBound();
        if (few || (feature.getUpperBound() > 0 && count > feature.getUpperBound())) {
            int bound = few ? feature.getLowerBound() : feature.getUpperBound();
            String amount = count == 0 ? "no" : (few ? "fewer than " : "more than ") + bound;
            String rule = TypeNames.ruleOn(feature, (few ? "at-least-" : "at-most-") + bound);
            out.accept(defect(rule, item, feature.getName(), "{0} has " + amount + " " + feature.getName()));
        }
    }

    private void readTargets(ModelItem item, EReference feature) {
        String name = feature.getName();
        if (file.document.uncontained.contains(Map.entry(item, name))) {
            out.accept(defect(
                    "not-contained", item, name, "{0} holds an element in " + name + ", which is no containment"));
        }
        for (ModelItem part : file.document.children(item, name)) {
            if (!fits(part, feature)) {
                String message = "{0} is in " + name + ", which holds only "
                        + feature.getEType().getName() + " elements";
                out.accept(defect(Defect.WRONG_TYPE, part, name, message));
            }
        }
        Placed at = new Placed(file, item);
        for (Reference link : item.references()) {
            if (link.feature().equals(name)
                    && links.follow(file, link) instanceof Links.Found found
                    && !found.moved()) {
                if (!fits(found.placed().item(), feature)) {
                    out.accept(wrongTarget(
                            at, name, found.placed(), feature.getEType().getName()));
                }
                if (!feature.isResolveProxies()
                        && !feature.isContainment()
                        && !found.file().equals(file)) {
                    String message =
                            "the " + name + " of {0} is {1}, but that reference follows no link into another file";
                    out.accept(Defect.of("unresolved-proxy", at, name, message, found.placed())
                            .restingOn(Stream.of(name)));
                }
            }
        }
    }

    static Defect wrongTarget(Placed at, String feature, Placed target, String wanted) {
        String detail = feature + " " + TypeNames.simple(target.item().handle.type());
        return Defect.of(
                        Defect.WRONG_TYPE,
                        at,
                        detail,
                        "the " + feature + " of {0} is {1}, which is no " + wanted,
                        target)
                .restingOn(withClasses(feature, target.item()));
    }

    /** Two files can each have their own copy of one class, so classes go by their names. */
    private static boolean fits(ModelItem target, EReference feature) {
        return target.eClass == null
                || !(feature.getEType() instanceof EClass wanted)
                || wanted.isSuperTypeOf(target.eClass)
                || wanted.equals(EcorePackage.Literals.EOBJECT)
                || !Packages.isKnown(target.eClass)
                || withSupertypes(target.eClass)
                        .anyMatch(any -> any.getName().equals(wanted.getName())
                                && any.getEPackage()
                                        .getNsURI()
                                        .equals(wanted.getEPackage().getNsURI()));
    }

    private static Stream<EClass> withSupertypes(EClass eClass) {
        return Stream.concat(Stream.of(eClass), eClass.getEAllSuperTypes().stream());
    }

    private static Stream<String> withClasses(String name, ModelItem item) {
        return Stream.concat(
                Stream.of(name),
                Stream.ofNullable(item.eClass)
                        .flatMap(Conformance::withSupertypes)
                        .map(EClass::getName));
    }

    private Defect defect(String rule, ModelItem item, String name, String message) {
        return Defect.of(rule, new Placed(file, item), name, message).restingOn(withClasses(name, item));
    }
}
