package dev.mergescope.internal.compiler;

import dev.mergescope.internal.pattern.RuleDefinition;
import dev.mergescope.internal.schema.Vocabulary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.neo4j.cypherdsl.core.Statement;
import org.neo4j.cypherdsl.core.renderer.Configuration;
import org.neo4j.cypherdsl.core.renderer.Renderer;

/** Compiles a rule for a stored model. */
public final class RuleCompiler {
    private static final Renderer RENDERER = Renderer.getRenderer(Configuration.prettyPrinting());

    private RuleCompiler() {}

    /** One query for each branch of the rule. */
    public static List<CompiledQuery> compile(RuleDefinition rule, Vocabulary vocabulary) {
        return rule.branches().stream()
                .map(branch -> compile(branch, vocabulary))
                .toList();
    }

    private static CompiledQuery compile(RuleDefinition.Branch branch, Vocabulary vocabulary) {
        Translation translation = new Translation(vocabulary);
        PatternCompiler compiler = new PatternCompiler(translation, branch.pattern(), Set.of());
        Subquery query = compiler.topLevel();
        Map<String, Integer> names = new LinkedHashMap<>();
        branch.names().forEach((name, variable) -> names.put(name, compiler.placeOf(variable)));
        return new CompiledQuery(render(query.statement()), translation.parameters(), query.plan(), names);
    }

    static String render(Statement statement) {
        return RENDERER.render(statement);
    }
}
