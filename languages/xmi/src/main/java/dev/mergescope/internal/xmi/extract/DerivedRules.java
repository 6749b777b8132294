package dev.mergescope.internal.xmi.extract;

import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.Values;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcorePackage;

/** The constraints of a metamodel's class, as the text of rules. */
public final class DerivedRules {
    private final Map<String, String> rules = new TreeMap<>();
    private final boolean inRepository;

    private DerivedRules(boolean inRepository) {
        this.inRepository = inRepository;
    }

    /**
     * By name, the rules for the class's own and inherited features.
     *
     * @param inRepository whether the metamodel is part of each version, so that a rule must ask if it still says so
     */
    public static Map<String, String> of(EClass eClass, boolean inRepository) {
        DerivedRules derived = new DerivedRules(inRepository);
        for (EStructuralFeature feature : eClass.getEAllStructuralFeatures()) {
            if (feature.isDerived() || feature.isTransient() || !hasPlainNames(feature)) {
                continue;
            }
            if (feature instanceof EReference reference && !reference.isContainer()) {
                derived.addBounds(reference);
                derived.addKeys(reference);
            } else if (feature instanceof EAttribute attribute) {
                derived.addRequired(attribute);
                derived.addUnique(attribute);
            }
        }
        return derived.rules;
    }

    /** Only the name of a derived rule has a dot. */
    public static boolean isDerived(String rule) {
        return rule.contains(".");
    }

    public static String featureOf(String rule) {
        return rule.replaceAll(".*\\.|-.*", "");
    }

    /** Names that need no escaping in a query, a message or a rule's name. EMF allows no others either. */
    private static boolean hasPlainNames(EStructuralFeature feature) {
        return isPlain(feature.getName())
                && TypeNames.of(feature.getEContainingClass()).matches("[\\p{L}\\w$:.-]+");
    }

    private static boolean isPlain(String name) {
        return name.matches("[\\p{L}\\w$]+");
    }

    private void addBounds(EReference reference) {
        String count = "COUNT { (e)-[:`" + reference.getName() + "`]->() }";
        int upper = reference.getUpperBound();
        if (upper > 0) {
            add(
                    reference,
                    "at-most-" + upper,
                    "{e} has more than " + upper + " " + reference.getName(),
                    "(e:%s) WHERE " + count + " > " + upper,
                    "upperBound: " + upper,
                    "e");
        }
        int lower = reference.getLowerBound();
        if (lower > 0) {
            add(
                    reference,
                    "at-least-" + lower,
                    "{e} has " + (lower == 1 ? "no" : "fewer than " + lower) + " " + reference.getName(),
                    "(e:%s) WHERE " + count + " < " + lower,
                    "lowerBound: " + lower,
                    "e");
        }
    }

    private void addKeys(EReference reference) {
        List<String> keys =
                reference.getEKeys().stream().map(EAttribute::getName).toList();
        if (keys.isEmpty() || !keys.stream().allMatch(DerivedRules::isPlain)) {
            return;
        }
        String edge = "[:`" + reference.getName() + "`]";
        add(
                reference,
                "unique-key",
                "{a} and {b} in {e} have the same " + String.join(" and ", keys),
                "(a:ModelElement)<-" + edge + "-(e:%s)-" + edge + "->(b:ModelElement) WHERE "
                        + keys.stream()
                                .map(key -> "(a.`K` = b.`K` OR (a.`K` IS NULL AND b.`K` IS NULL))".replace("K", key))
                                .collect(Collectors.joining(" AND ")),
                "",
                "a, b, e");
    }

    /** An attribute with a default has a value even where the file gives none. */
    private static boolean needsValue(EAttribute attribute) {
        return attribute.getLowerBound() > 0
                && attribute.getEType() != null
                && (attribute.isMany()
                        || attribute.isUnsettable()
                        || Values.defaultOf(attribute).isEmpty());
    }

    private void addRequired(EAttribute attribute) {
        if (needsValue(attribute)) {
            add(
                    attribute,
                    "at-least-" + attribute.getLowerBound(),
                    "{e} has no " + attribute.getName(),
                    "(e:%s) WHERE e.`" + attribute.getName() + "` IS NULL",
                    "lowerBound: " + attribute.getLowerBound(),
                    "e");
        }
    }

    private void addUnique(EAttribute attribute) {
        if (attribute.isID()) {
            String name = attribute.getName();
            add(
                    attribute,
                    "unique-id",
                    "{a} and {b} have the same " + name,
                    "(a:%1$s), (b:%1$s) WHERE a.`" + name + "` = b.`" + name + "`\n"
                            + "  AND EXISTS { MATCH (a)-[:eContainer*0..]->()<-[:eContainer*0..]-(b) }",
                    "iD: true",
                    "a, b");
        }
    }

    private void add(
            EStructuralFeature feature, String suffix, String message, String match, String setting, String result) {
        EClass owner = feature.getEContainingClass();
        String name = TypeNames.ruleOn(feature, suffix);
        String stillSo = !inRepository || EcorePackage.eINSTANCE.equals(owner.getEPackage())
                ? ""
                : "\n  AND EXISTS { MATCH (:EClass {name: '" + owner.getName() + "'})-[:eStructuralFeatures]->("
                        + "{name: '" + feature.getName() + "'" + (setting.isEmpty() ? "" : ", " + setting) + "})"
                        + (setting.isEmpty() ? "-[:eKeys]->()" : "") + " }";
        rules.put(
                name,
                "// rule: " + name + "\n// message: " + message + "\nMATCH "
                        + match.formatted("`" + TypeNames.of(owner) + "`") + stillSo + "\nRETURN " + result + ";\n");
    }
}
