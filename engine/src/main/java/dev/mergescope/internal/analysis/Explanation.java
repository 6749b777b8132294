package dev.mergescope.internal.analysis;

import dev.mergescope.internal.compiler.CompiledQuery;
import dev.mergescope.internal.compiler.RowPlan;
import dev.mergescope.internal.compiler.RuleCompiler;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.rules.Rule;
import org.neo4j.cypherdsl.core.Cypher;

/** Shows a rule's author what Neo4j runs. */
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
}
