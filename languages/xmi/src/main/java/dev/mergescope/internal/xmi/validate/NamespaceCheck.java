package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.document.StatedType;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EcorePackage;

/** Finds the namespaces of a file's elements that nothing in the repository defines. */
record NamespaceCheck(Links links, ModelFile file, Consumer<Fault> out) {
    void run() {
        Set<String> seen = new HashSet<>(file.document.schema.packages().keySet());
        seen.add(EcorePackage.eNS_URI);
        for (StatedType type : file.document.statedTypes.values()) {
            String namespace = type.namespace();
            if (namespace != null
                    && seen.add(namespace)
                    && links.definer(file, namespace).isEmpty()) {
                out.accept(Fault.of(
                                LoadRule.UNKNOWN_NAMESPACE,
                                new Placed(file, type.users().get(0)),
                                namespace,
                                new Fault.InFile(namespace),
                                element -> element + " is in the namespace " + namespace + ", which no metamodel has")
                        .unlessInstalled(
                                new Fault.Absent(Fault.Absent.Kind.METAMODEL, namespace, TypeNames.prefixOf(type))));
            }
        }
    }
}
