package dev.mergescope.internal.analysis;

import dev.mergescope.internal.compiler.CompiledQuery;
import dev.mergescope.internal.compiler.RowPlan;
import dev.mergescope.internal.compiler.RuleCompiler;
import dev.mergescope.internal.pattern.RuleDefinition;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.NearestName;
import dev.mergescope.rules.Rule;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.neo4j.cypherdsl.core.Cypher;

/** What a rule's author wants to know about how it meets a model. */
public final class Explanation {
    private Explanation() {}

    /** The queries, in a form that Neo4j Browser and Cypher Shell accept. */
    public static String cypher(Rule rule, Catalog catalog) {
        StringBuilder text = new StringBuilder("// rule: " + rule.name() + "\n");
        for (CompiledQuery query : RuleCompiler.compile(rule.internalDefinition(), catalog.vocabulary())) {
            query.parameters()
                    .forEach((name, value) -> text.append(
                            ":param " + name + " => " + Cypher.literalOf(value).asString() + ";\n"));
            if (query.comparesLives()) {
                text.append("// check fills these, so that Neo4j can drop matches that no version has\n");
                CompiledQuery.LIFE_BYTES.forEach(name -> text.append(":param " + name + " => [];\n"));
            }
            text.append(query.cypher()).append(";\n");
            query.plan()
                    .allPaths()
                    .map(RowPlan.PathCheck::edges)
                    .distinct()
                    .forEach(edges -> text.append("// the steps of a path\n")
                            .append(edges)
                            .append(";\n"));
        }
        return text.toString();
    }

    public static List<String> unknownNames(Rule rule, Catalog catalog) {
        Set<String> nodeTypes = new HashSet<>(catalog.usage().nodeTypes());
        catalog.types().supertypes().forEach((type, supertypes) -> {
            nodeTypes.add(type);
            nodeTypes.addAll(supertypes);
        });
        Set<String> edgeTypes = new HashSet<>(catalog.usage().edgeTypes());
        edgeTypes.addAll(catalog.types().edgeTypes().keySet());
        RuleDefinition.Mentions mentions = rule.internalDefinition().mentions();
        return Stream.of(
                        unknown(rule, "label", mentions.nodeTypes(), nodeTypes),
                        unknown(rule, "relationship type", mentions.edgeTypes(), edgeTypes),
                        unknown(
                                rule,
                                "attribute",
                                mentions.attributes(),
                                catalog.usage().attributes()))
                .flatMap(warnings -> warnings)
                .toList();
    }

    private static Stream<String> unknown(Rule rule, String what, Set<String> mentioned, Set<String> known) {
        return mentioned.stream()
                .filter(name -> !known.contains(name))
                .map(name -> rule.internalDefinition().position() + ": the rule " + rule.name() + " uses the " + what
                        + " \"" + name + "\", which the model lacks" + NearestName.hint(name, known));
    }
}
