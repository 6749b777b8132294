package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.StatedType;
import dev.mergescope.internal.xmi.document.Titles;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.Values;
import dev.mergescope.internal.xmi.workspace.DeclaredAt;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;

/** Finds what EMF's loader refuses: classes, features and values that the file's metamodels do not have. */
record LoaderCheck(ModelFile file, Consumer<Fault> out) {
    void run() {
        file.document.statedTypes.values().forEach(this::checkStated);
        for (Map.Entry<ModelItem, String> use : file.document.undeclared) {
            checkUndeclared(use.getKey(), use.getValue());
        }
        for (ModelItem item : file.document.items()) {
            if (item.eClass != null) {
                check(item, item.eClass);
            }
        }
    }

    private void check(ModelItem item, EClass eClass) {
        if (eClass.isAbstract() && Classes.isKnown(eClass)) {
            out.accept(Fault.of(
                    LoadRule.ABSTRACT_CLASS,
                    new Placed(file, item),
                    eClass.getName(),
                    Classes.declaring(eClass),
                    element -> element + " is of an abstract class"));
        }
        for (String name : new LinkedHashSet<>(item.valueNames())) {
            if (eClass.getEStructuralFeature(name) instanceof EAttribute attribute) {
                checkValues(item, attribute);
            }
        }
        if (DeclaredAt.of(eClass).isPresent()) {
            checkChangeable(item, eClass);
        }
    }

    private void checkStated(StatedType type) {
        EPackage owner = type.namespace() == null
                ? null
                : file.document.schema.packages().get(type.namespace());
        if (owner == null || DeclaredAt.isPartlyKnown(owner) || owner.getEClassifier(type.name()) != null) {
            return;
        }
        for (ModelItem user : new LinkedHashSet<>(type.users())) {
            String verb = TypeNames.simple(user.handle.type()).equals(type.name())
                    ? " is of a class that "
                    : " refers to a " + type.name() + ", a class that ";
            out.accept(Fault.of(
                    LoadRule.UNKNOWN_CLASS,
                    new Placed(file, user),
                    type.name(),
                    Classes.lacking(Stream.of(owner), type.name()),
                    element -> element + verb + "the package " + owner.getName() + " does not have"));
        }
    }

    private void checkUndeclared(ModelItem item, String feature) {
        EClass eClass = Objects.requireNonNull(item.eClass);
        if (Classes.isKnown(eClass)) {
            out.accept(Fault.of(
                    LoadRule.UNKNOWN_FEATURE,
                    new Placed(file, item),
                    feature,
                    Classes.lacking(Classes.withSupertypes(eClass), feature, eClass),
                    element -> element + " sets " + feature + ", which its class does not have"));
        }
    }

    private void checkValues(ModelItem item, EAttribute attribute) {
        if (!(attribute.getEType() instanceof EDataType type)) {
            return;
        }
        for (String text : Values.written(file.document, item, attribute.getName())) {
            if (DataTypes.reads(type, text)) {
                continue;
            }
            Fault fault = Fault.of(
                    LoadRule.INVALID_VALUE,
                    new Placed(file, item),
                    attribute.getName() + " " + text,
                    Classes.lacking(Stream.of(type), text, attribute, type),
                    element -> "the " + attribute.getName() + " of " + element + " is " + Titles.quote(text)
                            + ", which is no " + type.getName());
            out.accept(
                    DataTypes.mayHaveOwnConversion(type)
                            ? fault.unlessInstalled(Fault.Absent.Kind.OTHER, type.getName() + " " + text)
                            : fault);
        }
    }

    /** The loader fills a list whether or not it is changeable. */
    private void checkChangeable(ModelItem item, EClass eClass) {
        for (EStructuralFeature feature : eClass.getEAllStructuralFeatures()) {
            String name = feature.getName();
            if (!feature.isChangeable()
                    && !feature.isMany()
                    && !(feature instanceof EReference reference && reference.getEOpposite() != null)
                    && !(item.valuesOf(name).isEmpty() && item.targetsOf(name).isEmpty())) {
                out.accept(Fault.of(
                        LoadRule.READ_ONLY_FEATURE,
                        new Placed(file, item),
                        name,
                        Classes.declaring(feature),
                        element -> element + " sets " + name + ", which is not changeable"));
            }
        }
    }
}
