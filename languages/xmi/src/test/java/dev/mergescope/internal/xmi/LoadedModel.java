package dev.mergescope.internal.xmi;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.EcoreResourceFactoryImpl;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.xml.sax.InputSource;

/** A metamodel and its one instance file, as EMF loads them. */
record LoadedModel(EPackage metamodel, XMLResource instances, List<String> refusals) {
    static final String METAMODEL = "depot.ecore";
    static final String INSTANCES = "north.xmi";

    static LoadedModel of(Map<String, String> files) {
        ResourceSet resources = new ResourceSetImpl();
        List<String> refusals = new ArrayList<>();
        XMLResource ecore =
                (XMLResource) new EcoreResourceFactoryImpl().createResource(URI.createURI("memory:/" + METAMODEL));
        load(resources, ecore, files.get(METAMODEL), refusals);
        EPackage metamodel = (EPackage) ecore.getContents().get(0);
        refusals.addAll(errorsIn(metamodel));
        resources.getPackageRegistry().put(metamodel.getNsURI(), metamodel);
        XMLResource instances = new XMIResourceImpl(URI.createURI("memory:/" + INSTANCES));
        if (refusals.isEmpty()) {
            load(resources, instances, files.get(INSTANCES), refusals);
        }
        return new LoadedModel(metamodel, instances, refusals);
    }

    private static void load(ResourceSet resources, XMLResource resource, String text, List<String> refusals) {
        resources.getResources().add(resource);
        try {
            resource.load(new InputSource(new StringReader(text)), Map.of());
        } catch (IOException e) {
            refusals.add(e.getMessage());
        }
    }

    /** Those of the loader, or else those of the {@link Diagnostician}. */
    List<String> errors() {
        if (!refusals.isEmpty()) {
            return refusals;
        }
        // Only generated classes check what the loader puts into a containment.
        Stream<String> misplaced = root().eContents().stream()
                .filter(part -> !part.eContainmentFeature().getEType().isInstance(part))
                .map(part -> "misplaced: " + label(part));
        return Stream.concat(errorsIn(root()).stream(), misplaced).toList();
    }

    private static List<String> errorsIn(EObject root) {
        return Diagnostician.INSTANCE.validate(root).getChildren().stream()
                .filter(diagnostic -> diagnostic.getSeverity() >= Diagnostic.ERROR)
                .map(Diagnostic::getMessage)
                .toList();
    }

    EObject root() {
        return instances.getContents().get(0);
    }

    /** Each link by the labels of its ends, which no edit changes. */
    Set<List<Object>> links() {
        Set<List<Object>> links = new HashSet<>();
        root().eContents()
                .forEach(source ->
                        source.eCrossReferences().forEach(target -> links.add(List.of(label(source), label(target)))));
        return links;
    }

    private static Object label(EObject element) {
        return element.eGet(element.eClass().getEStructuralFeature("label"));
    }

    static String save(Resource resource) {
        StringWriter text = new StringWriter();
        try {
            ((XMLResource) resource).save(text, Map.of(XMLResource.OPTION_LINE_WIDTH, 1000));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
