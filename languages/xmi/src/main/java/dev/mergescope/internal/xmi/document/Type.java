package dev.mergescope.internal.xmi.document;

import org.eclipse.emf.ecore.EClass;
import org.jspecify.annotations.Nullable;

/** A node type, with its class if a metamodel has it. */
public record Type(String name, @Nullable EClass eClass) {
    public Type(EClass eClass) {
        this(TypeNames.of(eClass), eClass);
    }
}
