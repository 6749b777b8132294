package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.xml.Edition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.EModelElement;
import org.eclipse.emf.ecore.ENamedElement;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcoreFactory;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xml.type.XMLTypePackage;
import org.jspecify.annotations.Nullable;

/**
 * Builds EMF packages from Ecore files that are read already. EMF's own loader would parse them again, open the URIs
 * that they name, and load the Java classes that they name.
 */
public final class Packages {
    private static final String PARTLY_KNOWN = "partly known";

    private final Links links;
    private final Map<String, EPackage> byNamespace = new HashMap<>();
    private final Set<String> dependencies = new HashSet<>();
    private final Map<ModelFile, Map<String, ENamedElement>> built = new LinkedHashMap<>();
    private final List<ModelFile> files = new ArrayList<>();

    private boolean incomplete;

    private Packages(Links links) {
        this.links = links;
    }

    /** The packages of the files, and of those that they refer to. */
    public static Packages of(Links links, List<ModelFile> files) {
        Packages packages = new Packages(links);
        files.forEach(packages::create);
        for (int done = 0; done < packages.files.size(); done++) {
            packages.connect(packages.files.get(done));
        }
        return packages;
    }

    public MetamodelSet schema() {
        return new MetamodelSet(byNamespace, dependencies, files.size() > 1 || incomplete);
    }

    public List<ModelFile> files() {
        return files;
    }

    /** Whether a supertype is absent, or XML has other names for the element's parts. */
    public static boolean isPartlyKnown(EModelElement element) {
        return element.getEAnnotation(PARTLY_KNOWN) != null;
    }

    public static boolean isKnown(EClass eClass) {
        return !isPartlyKnown(eClass) && eClass.getEAllSuperTypes().stream().noneMatch(Packages::isPartlyKnown);
    }

    private static void markPartlyKnown(EModelElement element) {
        EcoreUtil.setAnnotation(element, PARTLY_KNOWN, "", "");
    }

    private Map<String, ENamedElement> create(ModelFile file) {
        Map<String, ENamedElement> elements = built.get(file);
        if (elements != null) {
            return elements;
        }
        elements = new HashMap<>();
        built.put(file, elements);
        files.add(file);
        dependencies.add(DependencyNames.content(file.path));
        for (ModelItem item : file.document.items()) {
            ENamedElement owner = item.parent == null ? null : elements.get(item.parent.handle.key());
            ENamedElement element = create(item, owner);
            if (element != null) {
                element.setName(item.text("name").isEmpty() ? "unnamed" : item.text("name"));
                elements.put(item.handle.key(), element);
            }
        }
        return elements;
    }

    private @Nullable ENamedElement create(ModelItem item, @Nullable ENamedElement owner) {
        String type = item.handle.type();
        if (type.equals("EPackage")) {
            EPackage ePackage = EcoreFactory.eINSTANCE.createEPackage();
            ePackage.setNsURI(item.text("nsURI"));
            ePackage.setNsPrefix(item.text("nsPrefix"));
            byNamespace.putIfAbsent(item.text("nsURI"), ePackage);
            return ePackage;
        }
        if (owner instanceof EPackage ePackage
                && Set.of("EClass", "EEnum", "EDataType").contains(type)) {
            EClassifier classifier = classifier(item);
            ePackage.getEClassifiers().add(classifier);
            return classifier;
        }
        if (owner instanceof EClass eClass && (type.equals("EAttribute") || type.equals("EReference"))) {
            EStructuralFeature feature = feature(item);
            eClass.getEStructuralFeatures().add(feature);
            return feature;
        }
        if (owner instanceof EEnum choice && type.equals("EEnumLiteral")) {
            EEnumLiteral literal = EcoreFactory.eINSTANCE.createEEnumLiteral();
            literal.setLiteral(item.valuesOf("literal").isEmpty() ? null : item.text("literal"));
            choice.getELiterals().add(literal);
            return literal;
        }
        if (owner != null && item.text("source").endsWith("/ExtendedMetaData")) {
            noteOtherNameInXml(owner);
        }
        return null;
    }

    private static void noteOtherNameInXml(ENamedElement element) {
        if (element instanceof EStructuralFeature feature) {
            // Nothing can be said about its bounds then.
            feature.setDerived(true);
            markPartlyKnown(feature.getEContainingClass());
        } else if (element instanceof EClass eClass) {
            markPartlyKnown(eClass);
            markPartlyKnown(eClass.getEPackage());
        }
    }

    private static EClassifier classifier(ModelItem item) {
        return switch (item.handle.type()) {
            case "EClass" -> {
                EClass eClass = EcoreFactory.eINSTANCE.createEClass();
                eClass.setAbstract(item.text("abstract").equals("true")
                        || item.text("interface").equals("true"));
                yield eClass;
            }
            case "EEnum" -> EcoreFactory.eINSTANCE.createEEnum();
            default -> {
                EDataType dataType = EcoreFactory.eINSTANCE.createEDataType();
                String javaType = item.text("instanceClassName");
                dataType.setInstanceClassName(javaType.matches("[a-z]+|java\\.lang\\.\\w+") ? javaType : null);
                yield dataType;
            }
        };
    }

    private static EStructuralFeature feature(ModelItem item) {
        EStructuralFeature feature;
        if (item.handle.type().equals("EReference")) {
            EReference reference = EcoreFactory.eINSTANCE.createEReference();
            reference.setContainment(item.text("containment").equals("true"));
            reference.setResolveProxies(!item.text("resolveProxies").equals("false"));
            feature = reference;
        } else {
            EAttribute attribute = EcoreFactory.eINSTANCE.createEAttribute();
            attribute.setID(item.text("iD").equals("true"));
            feature = attribute;
        }
        feature.setLowerBound(item.values().get("lowerBound") instanceof Long bound ? bound.intValue() : 0);
        feature.setUpperBound(item.values().get("upperBound") instanceof Long bound ? bound.intValue() : 1);
        feature.setDerived(
                item.text("derived").equals("true") || item.text("volatile").equals("true"));
        feature.setChangeable(!item.text("changeable").equals("false"));
        feature.setTransient(item.text("transient").equals("true"));
        feature.setUnsettable(item.text("unsettable").equals("true"));
        if (!item.valuesOf("defaultValueLiteral").isEmpty()) {
            feature.setDefaultValueLiteral(item.text("defaultValueLiteral"));
        }
        return feature;
    }

    private void connect(ModelFile file) {
        for (ModelItem item : file.document.items()) {
            ENamedElement source = create(file).get(item.handle.key());
            for (Reference reference : source == null ? List.<Reference>of() : item.references()) {
                connect(Objects.requireNonNull(source), reference.feature(), target(file, reference));
            }
        }
    }

    private static void connect(ENamedElement source, String feature, @Nullable ENamedElement target) {
        if (source instanceof EClass && feature.equals("eSuperTypes") && !(target instanceof EClass)) {
            markPartlyKnown(source);
        } else if (source instanceof EClass eClass
                && target instanceof EClass parent
                && feature.equals("eSuperTypes")) {
            // A cycle would make EMF's answers depend on the order of the questions.
            if (!eClass.isSuperTypeOf(parent)) {
                eClass.getESuperTypes().add(parent);
            }
        } else if (source instanceof EStructuralFeature typed && target instanceof EClassifier type) {
            typed.setEType((typed instanceof EReference) == (type instanceof EClass) ? type : null);
        } else if (source instanceof EReference end && target instanceof EReference other) {
            end.setEOpposite(other);
        } else if (source instanceof EReference list && target instanceof EAttribute key) {
            list.getEKeys().add(key);
        }
    }

    /** XML Schema's data types, which also stand in for those of UML. */
    private static @Nullable EClassifier schemaTypeOf(Reference reference) {
        String name = ModelPaths.name(reference.fragment());
        if (reference.file().matches("http://www\\.eclipse\\.org/uml2/[\\d.]+/Types")) {
            name = Map.of("Integer", "Int", "Real", "Double").getOrDefault(name, name);
        } else if (!reference.file().equals(XMLTypePackage.eNS_URI)) {
            return null;
        }
        return XMLTypePackage.eINSTANCE.getEClassifier(name) instanceof EDataType type ? type : null;
    }

    private @Nullable ENamedElement target(ModelFile file, Reference reference) {
        if (!reference.file().isEmpty()) {
            dependencies.add(DependencyNames.content(reference.file()));
        }
        if (links.follow(file, reference) instanceof Links.Found found && !found.moved()) {
            return create(found.file()).get(found.handle().key());
        }
        boolean ecore = ModelPaths.isEcoreItself(reference.file());
        EClassifier schemaType = file.document.edition == Edition.FIRST ? null : schemaTypeOf(reference);
        if (schemaType != null) {
            return schemaType;
        }
        incomplete |= !ecore && !reference.file().isEmpty();
        return ecore ? EcorePackage.eINSTANCE.getEClassifier(ModelPaths.name(reference.fragment())) : null;
    }
}
