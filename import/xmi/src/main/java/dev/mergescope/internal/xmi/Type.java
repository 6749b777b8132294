package dev.mergescope.internal.xmi;

import org.eclipse.emf.ecore.EClass;
import org.jspecify.annotations.Nullable;

/** A node type, with its class if a metamodel has it. */
record Type(String name, @Nullable EClass eClass) {
    Type(EClass eClass) {
        this(TypeNames.of(eClass), eClass);
    }
}
