package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.workspace.DeclaredAt;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EModelElement;
import org.eclipse.emf.ecore.EcorePackage;

/** Questions about a metamodel's classes. Two files can each have their own copy of one class, so they go by names. */
final class Classes {
    private Classes() {}

    static Stream<EClass> withSupertypes(EClass eClass) {
        return Stream.concat(Stream.of(eClass), eClass.getEAllSuperTypes().stream());
    }

    /** Whether all of its supertypes and features are known, under the names that a file gives them. */
    static boolean isKnown(EClass eClass) {
        return withSupertypes(eClass).noneMatch(DeclaredAt::isPartlyKnown);
    }

    static boolean mayBe(EClass eClass, EClass wanted) {
        return wanted.isSuperTypeOf(eClass)
                || wanted.equals(EcorePackage.Literals.EOBJECT)
                || !isKnown(eClass)
                || withSupertypes(eClass)
                        .anyMatch(any -> any.getName().equals(wanted.getName())
                                && any.getEPackage()
                                        .getNsURI()
                                        .equals(wanted.getEPackage().getNsURI()));
    }

    static Fault.Declared declaring(Optional<Placed> other, Stream<? extends EModelElement> elements) {
        return new Fault.Declared(
                elements.flatMap(element -> DeclaredAt.of(element).stream()).toList(), other);
    }

    static Fault.Declared declaring(EModelElement... elements) {
        return declaring(Optional.empty(), Stream.of(elements));
    }

    /** Where one of the owners would declare a part of this name, and after those places that of each further element. */
    static Fault.Declared lacking(Stream<? extends EModelElement> owners, String name, EModelElement... further) {
        Stream<DeclaredAt> parts =
                owners.flatMap(owner -> DeclaredAt.of(owner).stream()).map(owner -> owner.member(name));
        return new Fault.Declared(
                Stream.concat(parts, declaring(further).declarations().stream()).toList(), Optional.empty());
    }
}
