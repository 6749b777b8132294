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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.WrappedException;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EcoreFactory;
import org.eclipse.emf.ecore.EcorePackage;

/** Finds what EMF's loader refuses: classes, features and values that the file's metamodels do not have. */
record LoaderCheck(ModelFile file, Consumer<Fault> out) {
    void run() {
        file.document.statedTypes.values().forEach(this::checkStated);
        for (Map.Entry<ModelItem, String> use : file.document.undeclared) {
            checkUndeclared(use.getKey(), use.getValue());
        }
        for (ModelItem item : file.document.items()) {
            EClass eClass = item.eClass;
            if (eClass != null && eClass.isAbstract() && Classes.isKnown(eClass)) {
                out.accept(Fault.of(
                        LoadRule.ABSTRACT_CLASS,
                        new Placed(file, item),
                        eClass.getName(),
                        Classes.declaring(eClass),
                        element -> element + " is of an abstract class"));
            }
            for (String name : eClass == null
                    ? List.<String>of()
                    : item.valueNames().stream().distinct().toList()) {
                if (Objects.requireNonNull(eClass).getEStructuralFeature(name) instanceof EAttribute attribute) {
                    checkValues(item, attribute);
                }
            }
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
            if (fits(type, text)) {
                continue;
            }

            out.accept(Fault.of(
                    LoadRule.INVALID_VALUE,
                    new Placed(file, item),
                    attribute.getName() + " " + text,
                    Classes.lacking(Stream.of(type), text, attribute),
                    element -> "the " + attribute.getName() + " of " + element + " is " + Titles.quote(text)
                            + ", which is no " + type.getName()));
        }
    }

    /** Generated code may convert a metamodel's own data types in any way. Of Ecore's, some would load a class. */
    private static boolean fits(EDataType type, String text) {
        if (type instanceof EEnum choice) {
            return choice.getEEnumLiteralByLiteral(text) != null;
        }
        if (!EcorePackage.eINSTANCE.equals(type.getEPackage())
                || !type.getName()
                        .matches(
                                "E(Boolean|Byte|Short|Int|Integer|Long|Float|Double)(Object)?|EBig(Integer|Decimal)|EDate")) {
            return true;
        }
        try {
            EcoreFactory.eINSTANCE.createFromString(type, text);
            return true;
        } catch (IllegalArgumentException | WrappedException refused) {
            return false;
        }
    }
}
