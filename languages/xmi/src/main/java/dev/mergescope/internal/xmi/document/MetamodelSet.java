package dev.mergescope.internal.xmi.document;

import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EcorePackage;
import org.jspecify.annotations.Nullable;

/**
 * The metamodels by which a document is read. Ecore's own is always among them.
 *
 * @param packages by namespace URI
 * @param dependencies the {@link DependencyNames} of the files that they were built from, or looked for
 */
public record MetamodelSet(Map<String, EPackage> packages, Set<String> dependencies) {
    public static final MetamodelSet NONE = new MetamodelSet(Map.of(), Set.of());

    @Nullable
    public EClass eClass(@Nullable String namespace, String name) {
        if (namespace == null) {
            return null;
        }
        EPackage ePackage = namespace.equals(EcorePackage.eNS_URI) ? EcorePackage.eINSTANCE : packages.get(namespace);
        return ePackage != null && ePackage.getEClassifier(name) instanceof EClass eClass ? eClass : null;
    }
}
