package dev.mergescope.internal.query;

import dev.mergescope.internal.schema.Schema;
import dev.mergescope.internal.schema.Vocabulary;
import dev.mergescope.rules.RuleException;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Cypher that reads from the store what an ordinary graph has at hand. An edge is a node there, and so is a value. */
final class StoredForms {
    /** No stored node has it, as a label or on a relationship. */
    private static final String NOTHING = "MvNothing";

    private static final int MOST_ATTRIBUTE_SETS = 300;

    private final Vocabulary vocabulary;
    private final Supplier<List<List<String>>> attributeSets;
    private final String prefix;
    private int variables;

    StoredForms(String query, Vocabulary vocabulary, Supplier<List<List<String>>> attributeSets) {
        this.vocabulary = vocabulary;
        this.attributeSets = attributeSets;
        this.prefix = Stream.iterate("mv_", shorter -> shorter + "_")
                .filter(candidate -> !query.contains(candidate))
                .findFirst()
                .orElseThrow();
    }

    String newVariable() {
        return prefix + variables++;
    }

    String presenceParameter() {
        return prefix + "present";
    }

    String isPresent(String element) {
        return "$" + presenceParameter() + "[" + element + ".key] = 1";
    }

    String nodeLabels(Predicate<Set<String>> test) {
        return anyOf(vocabulary.nodeTypes().entrySet().stream()
                .filter(type -> test.test(type.getValue()))
                .map(type -> Schema.typeLabel(type.getKey())));
    }

    List<String> edgeTypes(Predicate<Set<String>> test) {
        return vocabulary.edgeTypes().stream()
                .filter(type -> test.test(Set.of(type)))
                .sorted()
                .toList();
    }

    static String anyOf(Stream<String> names) {
        String joined = names.sorted().collect(Collectors.joining("|"));
        return joined.isEmpty() ? NOTHING : joined;
    }

    /** Gives an expression a variable whose type Neo4j does not presume, so that it can stand in a pattern. */
    String let(String expression, UnaryOperator<String> body) {
        String variable = newVariable();
        return "[" + variable + " IN properties({list: [" + expression + "]}).list | " + body.apply(variable) + "][0]";
    }

    /** For a value that may be a node or an edge, or else a map, a list, a date or null. */
    String either(String expression, UnaryOperator<String> ofElement, UnaryOperator<String> ofOther) {
        return let(
                expression,
                value -> "CASE WHEN " + value + " IS :: NODE NOT NULL THEN " + ofElement.apply(value) + " ELSE "
                        + ofOther.apply(value) + " END");
    }

    String attribute(String node, String name) {
        String value = newVariable();
        return "head([(" + node + ")-[:" + Schema.value(name) + "]->(" + value + ") WHERE " + isPresent(value) + " | "
                + value + ".value])";
    }

    /** Unlike a comparison with the {@link #attribute}, it is never null, and tests the presence of few values. */
    String hasAttribute(String node, String name, UnaryOperator<String> test) {
        String value = newVariable();
        return "EXISTS { (" + node + ")-[:" + Schema.value(name) + "]->(" + value + ") WHERE "
                + test.apply(value + ".value") + " AND " + isPresent(value) + " }";
    }

    String attributeCalled(String node, String name) {
        return "head(" + values(node, value -> value + ".attribute = " + name, "value") + ")";
    }

    String attributeNames(String node) {
        return values(node, value -> "true", "attribute");
    }

    private String values(String node, UnaryOperator<String> test, String property) {
        String value = newVariable();
        return "[(" + node + ")-->(" + value + ":MvValue) WHERE " + value + ".attribute <> "
                + Literals.of(Schema.FINGERPRINT) + " AND " + test.apply(value) + " AND " + isPresent(value) + " | "
                + value + "." + property + "]";
    }

    /** Cypher cannot build a map from computed keys, so there is a case for each set of attributes that a node has. */
    String attributes(String node) {
        List<List<String>> sets = attributeSets.get();
        if (sets.size() > MOST_ATTRIBUTE_SETS) {
            throw new RuleException("properties() and .* cannot be evaluated where nodes have more than "
                    + MOST_ATTRIBUTE_SETS + " different sets of attributes; return the node, or name its attributes");
        }
        return let(
                attributeNames(node),
                names -> sets.stream()
                        .map(set -> "WHEN size(" + names + ") = " + set.size()
                                + set.stream()
                                        .map(name -> " AND " + Literals.of(name) + " IN " + names)
                                        .collect(Collectors.joining())
                                + " THEN "
                                + set.stream()
                                        .map(name -> Literals.name(name) + ": " + attribute(node, name))
                                        .collect(Collectors.joining(", ", "{", "}")))
                        .collect(Collectors.joining(" ", "CASE WHEN false THEN {} ", " ELSE {} END")));
    }

    /** A node's own type comes first. */
    String labels(String node) {
        return new TreeMap<>(vocabulary.nodeTypes())
                .entrySet().stream()
                        .map(type -> Literals.name(type.getKey()) + ": " + Literals.of(List.copyOf(type.getValue())))
                        .collect(Collectors.joining(", ", "{", "}[(" + node + ").typeName]"));
    }

    /** {@code arrow} leads from the edge to the end. */
    String end(String edge, String arrow) {
        String end = newVariable();
        return either(
                edge,
                stored -> "head([(" + stored + ")" + arrow + "(" + end + ":MvNode) | " + end + "])",
                none -> "null");
    }

    String partsOf(String path, String label) {
        String part = newVariable();
        return "[" + part + " IN nodes(" + path + ") WHERE " + part + ":" + label + "]";
    }
}
