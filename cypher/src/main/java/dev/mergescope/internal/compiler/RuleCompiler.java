package dev.mergescope.internal.compiler;

import dev.mergescope.internal.pattern.RuleDefinition;
import dev.mergescope.internal.schema.Vocabulary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.neo4j.cypherdsl.core.Statement;
import org.neo4j.cypherdsl.core.renderer.Configuration;
import org.neo4j.cypherdsl.core.renderer.Dialect;
import org.neo4j.cypherdsl.core.renderer.Renderer;

/** Compiles a rule for a stored model. */
public final class RuleCompiler {

    /** Later dialects write CALL (*), which imports nothing at the start of a COLLECT. */
    private static final Renderer RENDERER = Renderer.getRenderer(Configuration.newConfig()
            .withPrettyPrint(true)
            .alwaysEscapeNames(false)
            .withDialect(Dialect.NEO4J_5)
            .build());

    private RuleCompiler() {}

    /** One query for each branch of the rule. */
    public static List<CompiledQuery> compile(RuleDefinition rule, Vocabulary vocabulary) {
        return rule.branches().stream()
                .map(branch -> compile(branch, vocabulary))
                .toList();
    }

    /** Like {@link #compile}, without the branches that cannot match for want of a label, an edge type or an attribute. */
    public static List<CompiledQuery> compileSatisfiable(RuleDefinition rule, Vocabulary vocabulary) {
        return rule.branches().stream()
                .filter(branch -> new Satisfiability(vocabulary).canMatch(branch.pattern()))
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
