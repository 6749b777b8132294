package dev.mergescope.internal.xmi.extract;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.kind.RuleFiles;
import dev.mergescope.internal.xmi.document.TypeNames;
import dev.mergescope.internal.xmi.document.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcorePackage;

/** The constraints of a metamodel's class, as the text of rules. */
public final class DerivedRules {
    private static final Pattern VARIABLE = Pattern.compile("\\$(\\w+)");
    private static final Map<String, String> TEMPLATES = Pattern.compile("(?s)// template: (\\w+)\n(.*?;\n)")
            .matcher(RuleFiles.read(DerivedRules.class, "derived.cypher"))
            .results()
            .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2)));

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
                derived.addConstraints(attribute);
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
        int upper = reference.getUpperBound();
        if (upper > 0) {
            Map<String, String> values = Map.of("amount", "more than " + upper, "comparison", "> " + upper);
            add("bound", reference, "at-most-" + upper, "upperBound: " + upper, values);
        }
        int lower = reference.getLowerBound();
        if (lower > 0) {
            Map<String, String> values =
                    Map.of("amount", lower == 1 ? "no" : "fewer than " + lower, "comparison", "< " + lower);
            add("bound", reference, "at-least-" + lower, "lowerBound: " + lower, values);
        }
    }

    private void addKeys(EReference reference) {
        List<String> keys =
                reference.getEKeys().stream().map(EAttribute::getName).toList();
        if (keys.isEmpty() || !keys.stream().allMatch(DerivedRules::isPlain)) {
            return;
        }
        String same = keys.stream()
                .map("(a.`%1$s` = b.`%1$s` OR (a.`%1$s` IS NULL AND b.`%1$s` IS NULL))"::formatted)
                .collect(Collectors.joining(" AND "));
        add("keys", reference, "unique-key", "", Map.of("keys", String.join(" and ", keys), "comparison", same));
    }

    /** An attribute with a default has a value even where the file gives none. */
    private static boolean needsValue(EAttribute attribute) {
        return attribute.getLowerBound() > 0
                && attribute.getEType() != null
                && (attribute.isMany()
                        || attribute.isUnsettable()
                        || Values.defaultOf(attribute).isEmpty());
    }

    private void addConstraints(EAttribute attribute) {
        int lower = attribute.getLowerBound();
        if (needsValue(attribute)) {
            add("required", attribute, "at-least-" + lower, "lowerBound: " + lower, Map.of());
        }
        if (attribute.isID()) {
            add("id", attribute, "unique-id", "iD: true", Map.of());
        }
    }

    /** {@code setting} is what the metamodel has to say of the feature; if it is empty, that it has keys. */
    private void add(
            String template, EStructuralFeature feature, String suffix, String setting, Map<String, String> more) {
        EClass owner = feature.getEContainingClass();
        String name = TypeNames.ruleOn(feature, suffix);
        String stillSo = !inRepository || EcorePackage.eINSTANCE.equals(owner.getEPackage())
                ? ""
                : "\n  AND EXISTS { MATCH (:EClass {name: '" + owner.getName() + "'})-[:eStructuralFeatures]->("
                        + "{name: '" + feature.getName() + "'" + (setting.isEmpty() ? "" : ", " + setting) + "})"
                        + (setting.isEmpty() ? "-[:eKeys]->()" : "") + " }";
        Map<String, String> values = new HashMap<>(more);
        values.putAll(
                Map.of("rule", name, "class", TypeNames.of(owner), "feature", feature.getName(), "stillSo", stillSo));
        rules.put(
                name,
                VARIABLE.matcher(requireNonNull(TEMPLATES.get(template)))
                        .replaceAll(
                                variable -> Matcher.quoteReplacement(requireNonNull(values.get(variable.group(1))))));
    }
}
