package dev.mergescope.internal.query;

import static dev.mergescope.internal.query.QuerySyntax.all;
import static dev.mergescope.internal.query.QuerySyntax.children;
import static dev.mergescope.internal.query.QuerySyntax.name;
import static dev.mergescope.internal.query.QuerySyntax.refusal;

import dev.mergescope.internal.pattern.Mentions;
import dev.mergescope.internal.query.Variables.Sort;
import dev.mergescope.internal.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.MapContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.NodePatternContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ParenthesizedPathContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PathLengthContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PropertiesContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.QuantifierContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.RelationshipPatternContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SelectorContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ShortestPathPatternContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.VariableContext;

/**
 * Rewrites the patterns of one MATCH. An edge becomes two relationships with a node between them. No other edge has
 * those two, so Neo4j keeps edges distinct as it would in an ordinary graph. An instance is used once.
 */
final class PatternRewriter {
    private final ExpressionRewriter expressions;
    private final StoredForms forms;
    private final Variables variables;
    private final Mentions mentions;
    private final List<String> conditions = new ArrayList<>();
    private boolean quantifies;
    private boolean isShortest;

    private record Bounds(long least, String most) {}

    PatternRewriter(ExpressionRewriter expressions, StoredForms forms, Variables variables, Mentions mentions) {
        this.expressions = expressions;
        this.forms = forms;
        this.variables = variables;
        this.mentions = mentions;
    }

    /** The patterns with their WHERE. */
    String rewrite(ParserRuleContext patterns, @Nullable ExpressionContext where) {
        List<ParseTree> parts = partsOf(patterns).toList();
        // Neo4j skips repeated visits only on a plain repetition, and does not mix that with quantifiers.
        quantifies = parts.stream().anyMatch(PatternRewriter::needsQuantifier);
        declare(parts);
        String text = text(patterns);
        for (ParseTree part : parts) {
            if (isRepeated(part)) {
                partsOf(part)
                        .flatMap(PatternRewriter::variableOf)
                        .forEach(list -> variables.declare(list, Sort.ANYTHING));
            }
        }
        if (where != null) {
            conditions.add("(" + expressions.rewrite(where) + ")");
        }
        return text + where(conditions);
    }

    /** Without the patterns that stand in its expressions. */
    private static Stream<ParseTree> partsOf(ParseTree pattern) {
        return pattern instanceof ExpressionContext
                ? Stream.empty()
                : Stream.concat(Stream.of(pattern), children(pattern).flatMap(PatternRewriter::partsOf));
    }

    private static boolean needsQuantifier(ParseTree part) {
        return part instanceof QuantifierContext
                || part instanceof SelectorContext
                || (part instanceof RelationshipPatternContext edge
                        && edge.pathLength() != null
                        && !(edge.getParent().getParent() instanceof ShortestPathPatternContext)
                        && (edge.variable() != null || isUndirected(edge)));
    }

    private static boolean isRepeated(ParseTree part) {
        return (part instanceof ParenthesizedPathContext path && path.quantifier() != null)
                || (part instanceof RelationshipPatternContext edge
                        && boundsOf(edge).isPresent());
    }

    private static Stream<String> variableOf(ParseTree part) {
        return children(part).filter(VariableContext.class::isInstance).map(QuerySyntax::name);
    }

    private void declare(List<ParseTree> parts) {
        for (ParseTree part : parts) {
            if (part instanceof RelationshipPatternContext edge
                    && edge.pathLength() != null
                    && variableOf(edge).anyMatch(variables::has)) {
                throw refusal(edge, "a repetition cannot follow a list of relationships; give it a new variable");
            }
            Sort sort = part instanceof NodePatternContext
                    ? Sort.NODE
                    : part instanceof RelationshipPatternContext ? Sort.RELATIONSHIP : Sort.ANYTHING;
            variableOf(part).forEach(variable -> variables.declare(variable, sort));
        }
    }

    private String text(ParseTree part) {
        if (part instanceof NodePatternContext node) {
            return node(node);
        }
        if (part instanceof RelationshipPatternContext edge) {
            return edge(edge);
        }
        if (part instanceof ShortestPathPatternContext shortest) {
            isShortest = true;
            String path = shortest.getChild(0).getText() + "(" + text(shortest.patternElement()) + ")";
            isShortest = false;
            return path;
        }
        if (part instanceof QuantifierContext) {
            return part.getParent() instanceof ParenthesizedPathContext ? part.getText() : "";
        }
        return part instanceof ExpressionContext || part instanceof TerminalNode
                ? expressions.rewrite(part)
                : children(part).map(this::text).collect(Collectors.joining(" "));
    }

    private String node(NodePatternContext node) {
        String variable =
                node.variable() == null ? forms.newVariable() : node.variable().getText();
        // An edge's ends are nodes, and are present if it is.
        boolean isEnd = Stream.of(sibling(node, -1), sibling(node, 1))
                .anyMatch(next -> next instanceof RelationshipPatternContext edge
                        && boundsOf(edge).isEmpty());
        List<String> tests = new ArrayList<>(isEnd ? List.of() : List.of(forms.isPresent(variable)));
        tests.addAll(testsOf(variable, node.properties(), node.expression()));
        String labels = node.labelExpression() != null
                ? ":" + forms.nodeLabels(LabelTests.of(node.labelExpression(), mentions.nodeTypes()))
                : isEnd && !isShortest ? "" : ":" + Schema.NODE;
        return "(" + variable + labels + where(tests) + ")";
    }

    private List<String> testsOf(
            String variable, @Nullable PropertiesContext properties, @Nullable ExpressionContext where) {
        List<String> tests = new ArrayList<>();
        if (properties != null) {
            MapContext map = properties.map();
            if (map == null) {
                throw refusal(properties, "a parameter cannot stand for all attributes; write {name: $name}");
            }
            for (int index = 0; index < map.expression().size(); index++) {
                String attribute = name(map.propertyKeyName(index));
                String wanted = expressions.rewrite(map.expression(index));
                mentions.attributes().add(attribute);
                QuerySyntax.string(map.expression(index)).ifPresent(value -> mentions.addValue(attribute, value));
                tests.add(forms.hasAttribute(variable, attribute, value -> value + " = (" + wanted + ")"));
            }
        }
        if (where != null) {
            tests.add("(" + expressions.rewrite(where) + ")");
        }
        return tests;
    }

    private String edge(RelationshipPatternContext edge) {
        List<String> types = forms.edgeTypes(
                edge.labelExpression() == null
                        ? any -> true
                        : LabelTests.of(edge.labelExpression(), mentions.edgeTypes()));
        String sources = StoredForms.anyOf(types.stream().map(Schema::source));
        String targets = StoredForms.anyOf(types.stream().map(Schema::target));
        Optional<Bounds> bounds = boundsOf(edge);
        if (isShortest || (bounds.isPresent() && !quantifies)) {
            return repetition(edge, sources + "|" + targets, bounds.orElse(new Bounds(1, "1")));
        }
        String variable =
                edge.variable() == null ? forms.newVariable() : edge.variable().getText();
        List<String> tests = new ArrayList<>(List.of(forms.isPresent(variable)));
        tests.addAll(testsOf(variable, edge.properties(), edge.expression()));
        String step;
        if (isUndirected(edge)) {
            String first = forms.newVariable();
            String either = ":" + sources + "|" + targets + "]-";
            // A loop counts once, though it can be entered at both ends.
            tests.add("(" + variable + ".source <> " + variable + ".target OR endNode(" + first + ") = " + variable
                    + ")");
            step = "-[" + first + either + "(" + variable + ":" + Schema.EDGE + where(tests) + ")-[" + either;
        } else {
            String stored = "(" + variable + where(tests) + ")";
            step = edge.rightArrow() != null
                    ? "-[:" + sources + "]->" + stored + "-[:" + targets + "]->"
                    : "<-[:" + targets + "]-" + stored + "<-[:" + sources + "]-";
        }
        return bounds.map(some -> " (()" + step + "()){" + some.least() + "," + some.most() + "} ")
                .orElse(step);
    }

    /** Both ends are nodes of the model, so only an even number of stored relationships can lie between them. */
    private String repetition(RelationshipPatternContext edge, String types, Bounds bounds) {
        if (edge.variable() != null || edge.expression() != null) {
            throw refusal(
                    edge, "this relationship cannot have a variable or WHERE; name the path, and use relationships()");
        }
        String steps = forms.newVariable();
        String step = forms.newVariable();
        // No edge has attributes.
        boolean isPossible =
                edge.properties() == null || edge.properties().getText().equals("{}");
        conditions.add("all(" + step + " IN " + steps + " WHERE "
                + (isPossible
                        ? forms.isPresent("endNode(" + step + ")") + " AND "
                                + forms.isPresent("startNode(" + step + ")")
                        : "false")
                + ")");
        String most = bounds.most().isEmpty() ? "" : String.valueOf(2 * Long.parseLong(bounds.most()));
        String body = "-[" + steps + ":" + types + "*" + Math.max(0, 2 * bounds.least() - 1) + ".." + most + "]-";
        return isUndirected(edge) ? body : edge.rightArrow() != null ? body + ">" : "<" + body;
    }

    private static Optional<Bounds> boundsOf(RelationshipPatternContext edge) {
        if (edge.pathLength() != null) {
            PathLengthContext length = edge.pathLength();
            return Optional.of(
                    length.single == null
                            ? bounds(length.from, 1, length.to)
                            : bounds(length.single, 1, length.single));
        }
        if (!(sibling(edge, 1) instanceof QuantifierContext quantifier)) {
            return Optional.empty();
        }
        if (quantifier.LCURLY() != null && quantifier.COMMA() == null) {
            Token exact = quantifier.UNSIGNED_DECIMAL_INTEGER(0).getSymbol();
            return Optional.of(bounds(exact, 0, exact));
        }
        return Optional.of(bounds(quantifier.from, quantifier.PLUS() == null ? 0 : 1, quantifier.to));
    }

    private static Bounds bounds(@Nullable Token least, int otherwise, @Nullable Token most) {
        return new Bounds(
                least == null ? otherwise : Long.parseLong(least.getText().replace("_", "")),
                most == null ? "" : most.getText().replace("_", ""));
    }

    private static boolean isUndirected(RelationshipPatternContext edge) {
        return (edge.leftArrow() == null) == (edge.rightArrow() == null);
    }

    private static @Nullable ParseTree sibling(ParserRuleContext part, int offset) {
        List<ParseTree> all = part.getParent().children;
        int place = all.indexOf(part) + offset;
        return place < 0 || place >= all.size() ? null : all.get(place);
    }

    private static String where(List<String> tests) {
        return tests.isEmpty() ? "" : " WHERE " + String.join(" AND ", tests);
    }
}
