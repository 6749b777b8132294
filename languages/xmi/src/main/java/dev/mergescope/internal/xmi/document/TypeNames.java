package dev.mergescope.internal.xmi.document;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcorePackage;

/**
 * Node types: a prefix and a class, such as {@code uml:Class}. The prefix stands in for the namespace, whose URI changes
 * with each release of a tool. Ecore's own classes need none.
 */
public final class TypeNames {
    public static final String ELEMENT = "ModelElement";
    public static final String DANGLING = "DanglingReference";
    public static final String EXTERNAL = "ExternalElement";
    public static final String DEFECT = "ModelDefect";

    /** EMF numbers the prefixes that two packages of one file share, in no fixed order. */
    private static final Pattern AROUND_PREFIX = Pattern.compile("^.*\\.(?=[A-Za-z])|_\\d+$");

    private static final Map<String, String> IMPLIED = ToolVocabulary.pairs("implied types");

    private TypeNames() {}

    static String prefix(String qualified) {
        return qualified.substring(0, Math.max(0, qualified.indexOf(':')));
    }

    public static String simple(String qualified) {
        return qualified.substring(qualified.indexOf(':') + 1);
    }

    /** As the types of the graph have it. */
    public static String prefixOf(StatedType type) {
        return prefix(join(type.prefix(), type.name()));
    }

    /** From a tag or the value of {@code xsi:type}. */
    static String written(String qualified) {
        return qualified.equals("archimate:model")
                ? "archimate:ArchimateModel"
                : join(prefix(qualified), simple(qualified));
    }

    public static String of(EClass eClass) {
        EPackage owner = eClass.getEPackage();
        if (EcorePackage.eINSTANCE.equals(owner)) {
            return eClass.getName();
        }
        return join(owner.getNsPrefix().isEmpty() ? owner.getName() : owner.getNsPrefix(), eClass.getName());
    }

    /** The name of a rule that a metamodel's feature yields. */
    public static String ruleOn(EStructuralFeature feature, String suffix) {
        return of(feature.getEContainingClass()).replace(':', '.') + "." + feature.getName() + "-" + suffix;
    }

    /** For an element that neither the file nor a metamodel gives a class. */
    static String implied(String ownerType, String feature) {
        String prefix = prefix(ownerType);
        return IMPLIED.getOrDefault(
                prefix + ":" + feature,
                join(prefix, feature.substring(0, 1).toUpperCase(Locale.ROOT) + feature.substring(1)));
    }

    private static String join(String prefix, String name) {
        String shortened = AROUND_PREFIX.matcher(prefix).replaceAll("");
        return Keys.escape(shortened.isEmpty() ? "model" : shortened) + ":" + Keys.escape(name);
    }
}
