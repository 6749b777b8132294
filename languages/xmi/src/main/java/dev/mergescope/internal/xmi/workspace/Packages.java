package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.ToolVocabulary;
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

    private static final Set<String> SETTINGS = ToolVocabulary.words("ecore settings");

    private final Links links;
    private final Map<String, EPackage> byNamespace = new HashMap<>();
    private final Set<String> dependencies = new HashSet<>();
    private final Map<ModelFile, Map<String, ENamedElement>> built = new LinkedHashMap<>();
    private final List<ModelFile> files = new ArrayList<>();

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
        return new MetamodelSet(byNamespace, dependencies);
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
        ENamedElement element = withSettings(item);
        if (element instanceof EPackage ePackage) {
            ePackage.setNsURI(item.text("nsURI"));
            ePackage.setNsPrefix(item.text("nsPrefix"));
            byNamespace.putIfAbsent(ePackage.getNsURI(), ePackage);
        } else if (owner instanceof EPackage ePackage && element instanceof EClassifier classifier) {
            ePackage.getEClassifiers().add(classifier);
        } else if (owner instanceof EClass eClass && element instanceof EStructuralFeature feature) {
            eClass.getEStructuralFeatures().add(feature);
        } else if (owner instanceof EEnum choice && element instanceof EEnumLiteral literal) {
            choice.getELiterals().add(literal);
        } else {
            if (owner != null && item.text("source").endsWith("/ExtendedMetaData")) {
                noteOtherNameInXml(owner);
            }
            return null;
        }
        return element;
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

    /** Nothing unless the item is one of Ecore's named elements. A value that does not fit its type is left out. */
    private static @Nullable ENamedElement withSettings(ModelItem item) {
        if (!(EcorePackage.eINSTANCE.getEClassifier(item.handle.type()) instanceof EClass type
                && !type.isAbstract()
                && EcoreUtil.create(type) instanceof ENamedElement element)) {
            return null;
        }
        item.values().forEach((name, written) -> {
            Object value = written instanceof Long number ? (Object) number.intValue() : written;
            if (SETTINGS.contains(name)
                    && type.getEStructuralFeature(name) instanceof EAttribute setting
                    && setting.getEType().isInstance(value)) {
                element.eSet(setting, value);
            }
        });
        if (element instanceof EClass eClass) {
            eClass.setAbstract(eClass.isAbstract() || item.text("interface").equals("true"));
        } else if (element instanceof EStructuralFeature feature) {
            feature.setDerived(feature.isDerived() || item.text("volatile").equals("true"));
        } else if (element instanceof EDataType dataType && !(element instanceof EEnum)) {
            String javaType = item.text("instanceClassName");
            dataType.setInstanceClassName(javaType.matches("[a-z]+|java\\.lang\\.\\w+") ? javaType : null);
        }
        return element;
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
        if (ModelPaths.isEcoreItself(reference.file())) {
            return EcorePackage.eINSTANCE.getEClassifier(ModelPaths.name(reference.fragment()));
        }
        return file.document.edition == Edition.FIRST ? null : schemaTypeOf(reference);
    }
}
