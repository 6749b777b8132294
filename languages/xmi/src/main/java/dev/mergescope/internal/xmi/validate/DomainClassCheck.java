package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.document.DomainClass;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.DeclaredAt;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Holds the mappings of a Sirius viewpoint to the repository's metamodels, whose classes they name in text. */
record DomainClassCheck(Links links, ModelFile file, Consumer<Fault> out) {
    void run() {
        List<ModelFile> linked = file.document.domainClasses.isEmpty() ? List.of() : linkedMetamodels();
        for (DomainClass use : file.document.domainClasses) {
            List<ModelFile> metamodels =
                    use.packageName().isEmpty() ? linked : links.workspace().holders(use.packageAnchor());
            if (!metamodels.isEmpty()
                    && metamodels.stream()
                            .noneMatch(metamodel -> metamodel.document.items().stream()
                                    .anyMatch(item -> item.handle.type().equals("EClass")
                                            && item.text("name").equals(use.name())))) {
                List<DeclaredAt> places = metamodels.stream()
                        .map(metamodel -> new DeclaredAt(
                                metamodel.path,
                                metamodel.document.roots.get(0).handle.key(),
                                use.name()))
                        .toList();
                out.accept(Fault.of(
                                LoadRule.SIRIUS_UNKNOWN_DOMAIN_CLASS,
                                new Placed(file, use.mapping()),
                                use.name(),
                                new Fault.Declared(places, Optional.empty()),
                                element -> element + " is for the class " + use.name() + ", which "
                                        + ModelPaths.name(metamodels.get(0).path) + " does not have")
                        .unlessInstalled(Fault.Absent.Kind.OTHER, use.packageName() + "::" + use.name()));
            }
        }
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
}
