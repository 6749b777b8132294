package dev.mergescope.internal.query;

import static dev.mergescope.internal.query.QuerySyntax.children;
import static dev.mergescope.internal.query.QuerySyntax.name;
import static dev.mergescope.internal.query.QuerySyntax.only;
import static dev.mergescope.internal.query.QuerySyntax.refusal;

import dev.mergescope.internal.pattern.Mentions;
import dev.mergescope.internal.query.Variables.Sort;
import dev.mergescope.internal.schema.Schema;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CollectExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CountExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ExistsExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression1Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression2Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression8Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.FunctionInvocationContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.IndexPostfixContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.LabelExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.LabelPostfixContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ListComprehensionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ListItemsPredicateContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.MapProjectionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.NumberLiteralContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ParameterContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PatternComprehensionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PatternExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PatternListContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PostFixContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PropertyContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PropertyKeyNameContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PropertyPostfixContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ReduceExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.RegularQueryContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ShortestPathExpressionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SymbolicNameStringContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.TypeNameContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.VariableContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.WhereClauseContext;

/** Rewrites what reads the graph within an expression. All else is copied, and so means what Neo4j takes it to mean. */
final class ExpressionRewriter {
    private static final Set<String> OWN_NAMESPACES =
            Set.of("date", "datetime", "localdatetime", "time", "localtime", "duration", "point", "vector");
    private static final Set<String> ELEMENT_TYPES = Set.of("NODE", "VERTEX", "RELATIONSHIP", "EDGE");

    private final StoredForms forms;
    private final Variables variables;
    private final Mentions mentions;
    private final Function<RegularQueryContext, String> subqueries;

    /** By their tokens, the expressions that are to be written as a column's name. */
    private Map<List<String>, String> columns = Map.of();

    ExpressionRewriter(
            StoredForms forms,
            Variables variables,
            Mentions mentions,
            Function<RegularQueryContext, String> subqueries) {
        this.forms = forms;
        this.variables = variables;
        this.mentions = mentions;
        this.subqueries = subqueries;
    }

    /** After an aggregation, Neo4j would not know a rewritten expression as the one that has been projected. */
    String withColumns(Map<List<String>, String> projected, Supplier<String> work) {
        Map<List<String>, String> before = columns;
        columns = projected;
        String text = work.get();
        columns = before;
        return text;
    }

    String match(ParserRuleContext patterns, @Nullable ExpressionContext where) {
        return new PatternRewriter(this, forms, variables, mentions).rewrite(patterns, where);
    }

    Sort sortOf(ParseTree expression) {
        return only(VariableContext.class, expression)
                .map(variable -> variables.sortOf(name(variable)))
                .orElse(Sort.ANYTHING);
    }

    String rewrite(ParseTree part) {
        if (part instanceof TerminalNode || part instanceof ParameterContext || part instanceof NumberLiteralContext) {
            return part.getText();
        }
        String column = columns.isEmpty() || !part.getClass().getSimpleName().startsWith("Expression")
                ? null
                : columns.get(QuerySyntax.tokens(part));
        if (column != null) {
            return column;
        }
        if (part instanceof Expression2Context operand) {
            return withPostfixes(operand);
        }
        if (part instanceof Expression1Context operand) {
            return atom(operand.getChild(ParserRuleContext.class, 0));
        }
        if (part instanceof Expression8Context comparison) {
            noteComparedValue(comparison);
        }
        if (part instanceof TypeNameContext type
                && children(type)
                        .anyMatch(word -> ELEMENT_TYPES.contains(word.getText().toUpperCase(Locale.ROOT)))) {
            throw refusal(
                    type, "nodes and relationships cannot be told apart by their type; test a label, as in x:Class");
        }
        return copy(part);
    }

    private String copy(ParseTree part) {
        return children(part).map(this::rewrite).collect(Collectors.joining(" "));
    }

    private void noteComparedValue(Expression8Context comparison) {
        if (comparison.getChildCount() == 3 && !comparison.EQ().isEmpty()) {
            only(Expression2Context.class, comparison.getChild(0))
                    .filter(left -> left.postFix().size() == 1 && sortOf(left.expression1()) == Sort.NODE)
                    .flatMap(left -> only(PropertyContext.class, left.postFix(0)))
                    .ifPresent(left -> QuerySyntax.string(comparison.getChild(2))
                            .ifPresent(value -> mentions.addValue(name(left.propertyKeyName()), value)));
        }
    }

    private String atom(ParserRuleContext atom) {
        if (atom instanceof FunctionInvocationContext call) {
            return function(call);
        }
        if (atom instanceof MapProjectionContext projection) {
            return mapProjection(projection);
        }
        if (atom instanceof ListComprehensionContext
                || atom instanceof ListItemsPredicateContext
                || atom instanceof ReduceExpressionContext) {
            return loop(atom);
        }
        return readsGraph(atom)
                .map(work -> variables.within(variables.all(), work))
                .orElseGet(() -> copy(atom));
    }

    private Optional<Supplier<String>> readsGraph(ParserRuleContext atom) {
        if (atom instanceof PatternExpressionContext) {
            return Optional.of(() -> "EXISTS { MATCH " + match(atom, null) + " }");
        }
        if (atom instanceof ShortestPathExpressionContext shortest) {
            String path = forms.newVariable();
            boolean isOne = shortest.shortestPathPattern().SHORTEST_PATH() != null;
            return Optional.of(() -> "COLLECT { MATCH " + path + " = " + match(atom, null) + " RETURN " + path + " }"
                    + (isOne ? "[0]" : ""));
        }
        if (atom instanceof PatternComprehensionContext list) {
            return Optional.of(() -> {
                Optional<VariableContext> path = Optional.ofNullable(list.variable());
                path.ifPresent(variable -> variables.declare(name(variable), Sort.ANYTHING));
                return "COLLECT { MATCH "
                        + path.map(variable -> variable.getText() + " = ").orElse("")
                        + match(list.pathPatternNonEmpty(), list.whereExp) + " RETURN " + rewrite(list.barExp) + " AS "
                        + forms.newVariable() + " }";
            });
        }
        boolean isSubquery = atom instanceof ExistsExpressionContext
                || atom instanceof CountExpressionContext
                || atom instanceof CollectExpressionContext;
        return isSubquery
                ? Optional.of(() -> atom.getChild(0).getText() + " { " + subquery(atom) + " }")
                : Optional.empty();
    }

    private String subquery(ParserRuleContext atom) {
        RegularQueryContext query = atom.getRuleContext(RegularQueryContext.class, 0);
        WhereClauseContext where = atom.getRuleContext(WhereClauseContext.class, 0);
        return query != null
                ? withColumns(Map.of(), () -> subqueries.apply(query))
                : "MATCH "
                        + match(
                                atom.getRuleContext(PatternListContext.class, 0),
                                where == null ? null : where.expression());
    }

    /** Its variables may hide others of their names, and can hold anything. */
    private String loop(ParserRuleContext loop) {
        List<String> own = loop.getRuleContexts(VariableContext.class).stream()
                .map(QuerySyntax::name)
                .toList();
        Map<List<String>, String> unhidden = new HashMap<>(columns);
        unhidden.keySet().removeIf(tokens -> !Collections.disjoint(tokens, own));
        Map<String, Sort> inside = variables.all();
        own.forEach(variable -> inside.put(variable, Sort.ANYTHING));
        // Only the list, and where reduce starts, stand outside of the loop.
        List<ExpressionContext> outside =
                loop.getRuleContexts(ExpressionContext.class).subList(0, own.size());
        return children(loop)
                .map(part -> part instanceof ExpressionContext expression && outside.contains(expression)
                        ? rewrite(part)
                        : variables.within(inside, () -> withColumns(unhidden, () -> rewrite(part))))
                .collect(Collectors.joining(" "));
    }

    private String withPostfixes(Expression2Context operand) {
        String text = rewrite(operand.expression1());
        Sort sort = sortOf(operand.expression1());
        for (PostFixContext postfix : operand.postFix()) {
            if (postfix instanceof PropertyPostfixContext property) {
                text = attribute(text, sort, property.property().propertyKeyName());
            } else if (postfix instanceof LabelPostfixContext labels) {
                text = labelTest(text, sort, labels.labelExpression());
            } else if (postfix instanceof IndexPostfixContext index
                    && only(NumberLiteralContext.class, index.expression()).isEmpty()) {
                text = forms.let(
                        "[" + text + ", " + rewrite(index.expression()) + "]",
                        both -> forms.either(
                                both + "[0]",
                                node -> forms.attributeCalled(node, both + "[1]"),
                                other -> other + "[" + both + "[1]]"));
            } else {
                text += copy(postfix);
            }
            sort = Sort.ANYTHING;
        }
        return text;
    }

    private String attribute(String owner, Sort sort, PropertyKeyNameContext key) {
        if (sort == Sort.ANYTHING) {
            return forms.either(owner, node -> forms.attribute(node, name(key)), other -> other + "." + key.getText());
        }
        mentions.attributes().add(name(key));
        return forms.attribute(owner, name(key));
    }

    private String labelTest(String element, Sort sort, LabelExpressionContext labels) {
        Set<String> mentioned = switch (sort) {
            case NODE -> mentions.nodeTypes();
            case RELATIONSHIP -> mentions.edgeTypes();
            case ANYTHING -> new HashSet<>();
        };
        Predicate<Set<String>> test = LabelTests.of(labels, mentioned);
        return sort == Sort.NODE
                ? "(" + element + ":" + forms.nodeLabels(test) + ")"
                : forms.let(
                        element,
                        stored -> "((" + stored + ":" + forms.nodeLabels(test) + ") OR ((" + stored + ":" + Schema.EDGE
                                + ") AND " + stored + ".typeName IN " + Literals.of(forms.edgeTypes(test)) + "))");
    }

    private String mapProjection(MapProjectionContext projection) {
        String owner = projection.variable().getText();
        Sort sort = variables.sortOf(name(projection.variable()));
        String entries = projection.mapProjectionElement().stream()
                .map(entry -> entry.property() == null
                        ? copy(entry)
                        : entry.property().propertyKeyName().getText() + ": "
                                + attribute(owner, sort, entry.property().propertyKeyName()))
                .collect(Collectors.joining(", ", "{", "}"));
        return projection.mapProjectionElement().stream().anyMatch(entry -> entry.TIMES() != null)
                ? forms.let(forms.either(owner, forms::attributes, other -> other), map -> map + entries)
                : owner + entries;
    }

    private String function(FunctionInvocationContext call) {
        List<SymbolicNameStringContext> namespace =
                call.functionName().namespace().symbolicNameString();
        String function = name(call.functionName().symbolicNameString()).toLowerCase(Locale.ROOT);
        if (namespace.isEmpty()
                ? function.equals("valuetype")
                : !OWN_NAMESPACES.contains(name(namespace.get(0)).toLowerCase(Locale.ROOT))) {
            throw refusal(
                    call,
                    call.functionName().getText() + " would see how versions are stored; " + QueryRewriter.EXPORT);
        }
        return namespace.isEmpty() && call.functionArgument().size() == 1
                ? ofElement(function)
                        .map(form -> form.apply(rewrite(call.functionArgument(0))))
                        .orElseGet(() -> copy(call))
                : copy(call);
    }

    private Optional<UnaryOperator<String>> ofElement(String function) {
        return Optional.ofNullable(
                switch (function) {
                    case "id" -> element -> "(" + element + ").key";
                    case "elementid" -> element -> "(" + element + ").id";
                    case "type" -> edge -> "(" + edge + ").typeName";
                    case "labels" -> forms::labels;
                    case "keys" -> any -> forms.either(any, forms::attributeNames, other -> "keys(" + other + ")");
                    case "properties" ->
                        any -> forms.either(any, forms::attributes, other -> "properties(" + other + ")");
                    case "startnode" -> edge -> forms.end(edge, "<--");
                    case "endnode" -> edge -> forms.end(edge, "-->");
                    case "nodes" -> path -> forms.partsOf(path, Schema.NODE);
                    case "relationships" -> path -> forms.partsOf(path, Schema.EDGE);
                    case "length" -> path -> "(length(" + path + ") / 2)";
                    case "exists" -> pattern -> pattern;
                    default -> null;
                });
    }
}
