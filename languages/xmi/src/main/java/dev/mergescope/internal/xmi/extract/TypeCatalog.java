package dev.mergescope.internal.xmi.extract;

import dev.mergescope.TypeGraph;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.MetamodelSet;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.Profiles;
import dev.mergescope.internal.xmi.document.Type;
import dev.mergescope.internal.xmi.document.TypeNames;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EcorePackage;

/** Collects the supertypes and the derived rules of the types that occur. */
public final class TypeCatalog {
    private final Map<String, Set<String>> supertypes = new TreeMap<>();
    private final Set<EClass> seen = Collections.newSetFromMap(new WeakHashMap<>());
    private final MetamodelSet given;
    private final Notes notes;

    /** The rules go into the notes. */
    public TypeCatalog(MetamodelSet given, Notes notes) {
        this.given = given;
        this.notes = notes;
        addRules(given, notes);
    }

    /** The rules of a given metamodel are there even if no file uses it. */
    public static void addRules(MetamodelSet given, Notes notes) {
        given.packages().values().stream()
                .flatMap(ePackage -> ePackage.getEClassifiers().stream())
                .filter(EClass.class::isInstance)
                .forEach(eClass -> notes.addRules(DerivedRules.of((EClass) eClass, false)));
    }

    public void add(Type type) {
        EClass eClass = type.eClass();
        Set<String> direct = supertypes.computeIfAbsent(type.name(), TypeCatalog::withoutMetamodel);
        if (eClass == null || !seen.add(eClass)) {
            return;
        }
        notes.addRules(DerivedRules.of(eClass, !given.packages().containsValue(eClass.getEPackage())));
        for (EClass parent : eClass.getESuperTypes()) {
            Type above = new Type(parent);
            add(above);
            if (!above.name().equals(type.name())) {
                direct.add(above.name());
            }
        }
    }

    void add(Document document) {
        document.types.forEach(this::add);
        for (ModelItem root : document.roots) {
            if (root.stereotype != null) {
                supertypes
                        .computeIfAbsent(root.handle.type(), TypeCatalog::withoutMetamodel)
                        .add(Profiles.APPLICATION);
            }
        }
    }

    /** The class's bare name is a supertype, so that a rule can leave the prefix out. */
    private static Set<String> withoutMetamodel(String type) {
        Set<String> direct = new LinkedHashSet<>();
        String bare = TypeNames.simple(type);
        boolean taken = bare.isEmpty()
                || EcorePackage.eINSTANCE.getEClassifier(bare) != null
                || Set.of(TypeNames.DANGLING, TypeNames.EXTERNAL, TypeNames.DEFECT)
                        .contains(bare);
        if (!taken) {
            direct.add(bare);
        }
        direct.add(TypeNames.ELEMENT);
        return direct;
    }

    TypeGraph graph() {
        Map<String, List<String>> lists = new TreeMap<>();
        supertypes.forEach((type, direct) -> lists.put(type, List.copyOf(direct)));
        return new TypeGraph(lists, Map.of());
    }
}
