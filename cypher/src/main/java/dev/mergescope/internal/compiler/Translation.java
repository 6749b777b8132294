package dev.mergescope.internal.compiler;

import dev.mergescope.internal.pattern.GraphPattern;
import dev.mergescope.internal.pattern.Term;
import dev.mergescope.internal.pattern.TypeTest;
import dev.mergescope.internal.pattern.Variable;
import dev.mergescope.internal.schema.Schema;
import dev.mergescope.internal.schema.Vocabulary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypherdsl.core.Cypher;
import org.neo4j.cypherdsl.core.Expression;
import org.neo4j.cypherdsl.core.Labels;
import org.neo4j.cypherdsl.core.Node;
import org.neo4j.cypherdsl.core.PatternElement;
import org.neo4j.cypherdsl.core.Relationship;
import org.neo4j.cypherdsl.core.SymbolicName;

/** Spells a rule's nodes, edges, attributes and constants as the store has them, for one query. */
final class Translation {
    /** The name of a label and of a relationship type that nothing in a store has. */
    private static final String NOTHING = "MvNothing";

    private final Vocabulary vocabulary;
    private final Map<String, Object> parameters = new LinkedHashMap<>();
    private int generatedNames;

    Translation(Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
    }

    Satisfiability satisfiability() {
        return new Satisfiability(vocabulary);
    }

    Vocabulary vocabulary() {
        return vocabulary;
    }

    Map<String, Object> parameters() {
        return parameters;
    }

    SymbolicName freshName(String stem) {
        return Cypher.name("_" + stem + ++generatedNames);
    }

    org.neo4j.cypherdsl.core.Condition sameLife(Variable a, Variable b) {
        return CompiledQuery.LIFE_BYTES.stream()
                .map(Cypher::parameter)
                .map(bytes -> Cypher.valueAt(bytes, name(a).property(Schema.KEY))
                        .eq(Cypher.valueAt(bytes, name(b).property(Schema.KEY))))
                .reduce((one, other) -> one.and(other))
                .orElseThrow();
    }

    static SymbolicName name(Variable variable) {
        return Cypher.name(variable.name());
    }

    /** Text that needs quoting travels as a parameter, so it stays text whatever it holds. */
    Expression constant(@Nullable Object value) {
        if (value == null
                || value instanceof Boolean
                || value instanceof Long
                || (value instanceof String text && text.matches("[\\w .*-]{0,80}"))) {
            return Cypher.literalOf(value);
        }
        String name = "p" + (parameters.size() + 1);
        parameters.put(name, value);
        return Cypher.parameter(name);
    }

    Labels labels(TypeTest test) {
        if (test.equals(TypeTest.any())) {
            return Cypher.exactlyLabel(Schema.NODE);
        }
        return vocabulary.nodeTypesPassing(test).stream()
                .map(type -> Cypher.exactlyLabel(Schema.typeLabel(type)))
                .reduce(Labels::or)
                .orElse(Cypher.exactlyLabel(NOTHING));
    }

    static PatternElement edge(Node source, String name, Node target, GraphPattern.Step step) {
        if (!step.directed()) {
            String[] types = bothHalves(step.types());
            return source.relationshipBetween(Cypher.node(Schema.EDGE).named(name), types)
                    .relationshipBetween(target, types);
        }
        Node edge = step.types().isEmpty() ? Cypher.node(Schema.EDGE).named(name) : Cypher.anyNode(name);
        return source.relationshipTo(
                        edge, step.types().stream().map(Schema::source).toArray(String[]::new))
                .relationshipTo(
                        target, step.types().stream().map(Schema::target).toArray(String[]::new));
    }

    static PatternElement value(Term.Attribute attribute, SymbolicName name) {
        return Cypher.anyNode(name(attribute.owner()))
                .relationshipTo(Cypher.anyNode(name), Schema.value(attribute.name()));
    }

    /** From length 0, because only then is Neo4j's breadth-first search sure to replace the listing of paths. */
    Relationship walk(Variable from, Variable to, GraphPattern.Reach path, RowPlan.Direction direction) {
        List<String> named = path.step().types().isEmpty()
                ? vocabulary.edgeTypesPassing(TypeTest.any())
                : path.step().types();
        String[] types = named.isEmpty() ? new String[] {NOTHING} : bothHalves(named);
        Node start = Cypher.anyNode(from.name());
        Node end = Cypher.anyNode(to.name());
        Relationship step = switch (direction) {
            case FORWARD -> start.relationshipTo(end, types);
            case BACKWARD -> start.relationshipFrom(end, types);
            case BOTH -> start.relationshipBetween(end, types);
        };
        return path.max() == GraphPattern.Reach.UNBOUNDED ? step.min(0) : step.length(0, 2 * path.max());
    }

    /** A query for all edges that a walk can take. */
    static String stepsOf(GraphPattern.Step step) {
        Node source = Cypher.node(Schema.NODE).named("source");
        Node target = Cypher.node(Schema.NODE).named("target");
        GraphPattern.Step directed = new GraphPattern.Step(step.source(), step.target(), step.types(), true);
        return RuleCompiler.render(Cypher.match(edge(source, "edge", target, directed))
                .returning(
                        source.property(Schema.KEY), Cypher.property("edge", Schema.KEY), target.property(Schema.KEY))
                .build());
    }

    private static String[] bothHalves(List<String> types) {
        return types.stream()
                .flatMap(type -> Stream.of(Schema.source(type), Schema.target(type)))
                .toArray(String[]::new);
    }
}
