package dev.mergescope.internal.query;

import static dev.mergescope.internal.query.QuerySyntax.all;
import static dev.mergescope.internal.query.QuerySyntax.name;
import static dev.mergescope.internal.query.QuerySyntax.only;
import static dev.mergescope.internal.query.QuerySyntax.refusal;

import dev.mergescope.internal.pattern.Mentions;
import dev.mergescope.internal.pattern.MessageTemplate;
import dev.mergescope.internal.query.Variables.Sort;
import dev.mergescope.internal.schema.Vocabulary;
import dev.mergescope.rules.RuleException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.CallClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.Expression2Context;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.FinishClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.LiteralContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.MapProjectionContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.MatchClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.OrderBySkipLimitClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.PropertyKeyNameContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.RegularQueryContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ReturnBodyContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ReturnClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.ReturnItemContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SingleQueryContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SubqueryClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.SubqueryScopeContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.UnwindClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.VariableContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.WhereClauseContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.WithClauseContext;

/** Rewrites a query clause by clause, and refuses every clause but those that only read the graph. */
public final class QueryRewriter {
    static final String EXPORT = "for that, write the version out with mergescope export VERSION --format cypher";

    private final StoredForms forms;
    private final Variables variables = new Variables();
    private final Mentions mentions = new Mentions();
    private final ExpressionRewriter expressions;

    /**
     * A query for the store.
     *
     * @param presence the parameter that takes, by key, a byte that is 1 if the version has the element
     */
    public record Rewritten(String cypher, List<String> columns, String presence, Mentions mentions) {}

    private record Part(String text, Map<String, Sort> columns) {}

    private QueryRewriter(StoredForms forms) {
        this.forms = forms;
        this.expressions = new ExpressionRewriter(
                forms,
                variables,
                mentions,
                query -> union(query, variables.all(), Map.of()).text());
    }

    /**
     * Rewrites a query for one version at a time.
     *
     * @param attributeSets gives the distinct sets of attributes that nodes have; few queries ask for it
     * @throws RuleException with the place and the reason, if the query writes or cannot be answered exactly
     */
    public static Rewritten rewrite(String cypher, Vocabulary vocabulary, Supplier<List<List<String>>> attributeSets) {
        try {
            RegularQueryContext query = QuerySyntax.parse(cypher);
            QueryRewriter rewriter = new QueryRewriter(new StoredForms(query.getText(), vocabulary, attributeSets));
            Part whole = rewriter.union(query, Map.of(), Map.of());
            if (whole.columns().isEmpty()) {
                throw refusal(query, "the query returns nothing; end it with RETURN and what you want to know");
            }
            return new Rewritten(
                    whole.text(),
                    List.copyOf(whole.columns().keySet()),
                    rewriter.forms.presenceParameter(),
                    rewriter.mentions);
        } catch (StackOverflowError | NumberFormatException tooLarge) {
            throw new RuleException("the query nests too deeply, or repeats a step too often; split it");
        }
    }

    /** The query with a LIMIT on its last RETURN, unless that has one. */
    public static String limited(String cypher, int rows) {
        List<SingleQueryContext> parts = QuerySyntax.parse(cypher).singleQuery();
        List<ClauseContext> clauses = parts.get(parts.size() - 1).clause();
        ReturnClauseContext last = clauses.get(clauses.size() - 1).returnClause();
        return last == null || last.returnBody().limit() != null
                ? cypher
                : cypher.substring(
                                0, cypher.offsetByCodePoints(0, last.getStop().getStopIndex() + 1)) + " LIMIT " + rows;
    }

    /** The names and values in a rule or a query. */
    public static Mentions mentionsIn(String cypher) {
        RegularQueryContext query = QuerySyntax.parse(cypher);
        QueryRewriter rewriter = new QueryRewriter(
                new StoredForms(query.getText(), new Vocabulary(Map.of(), Set.of(), Set.of()), List::of));
        rewriter.union(query, Map.of(), Map.of());
        return rewriter.mentions;
    }

    /** The variables, or their attributes, that the last RETURN of a valid query reads. */
    public static List<MessageTemplate.Placeholder> returnedBy(String cypher) {
        return all(ReturnClauseContext.class, QuerySyntax.parse(cypher)).reduce((first, last) -> last).stream()
                .flatMap(clause -> all(Expression2Context.class, clause))
                .flatMap(operand -> only(VariableContext.class, operand.expression1()).stream()
                        .map(variable -> new MessageTemplate.Placeholder(
                                name(variable),
                                operand.postFix().stream()
                                        .limit(1)
                                        .flatMap(postfix -> all(PropertyKeyNameContext.class, postfix))
                                        .map(QuerySyntax::name)
                                        .findFirst()
                                        .orElse(null))))
                .distinct()
                .toList();
    }

    /** {@code importable} are the variables that a first WITH may name. */
    private Part union(RegularQueryContext query, Map<String, Sort> imported, Map<String, Sort> importable) {
        Map<String, Sort> columns = new LinkedHashMap<>();
        List<String> texts = new ArrayList<>();
        for (ParseTree child : query.children) {
            Part part = child instanceof SingleQueryContext single
                    ? variables.within(imported, () -> clauses(single, importable))
                    : new Part(child.getText(), Map.of());
            texts.add(part.text());
            part.columns().forEach((name, sort) -> columns.merge(name, sort, (a, b) -> a == b ? a : Sort.ANYTHING));
        }
        return new Part(String.join(" ", texts), columns);
    }

    private Part clauses(SingleQueryContext query, Map<String, Sort> importable) {
        if (query.clause(0).withClause() != null) {
            importable.forEach(variables::declare);
        }
        List<String> texts = new ArrayList<>();
        Map<String, Sort> columns = Map.of();
        for (ClauseContext clause : query.clause()) {
            if (clause.returnClause() != null) {
                Part returned = projection(clause.returnClause().returnBody(), null);
                texts.add("RETURN " + returned.text());
                columns = returned.columns();
            } else {
                texts.add(clause(clause.getChild(ParserRuleContext.class, 0)));
            }
        }
        return new Part(String.join("\n", texts), columns);
    }

    private String clause(ParserRuleContext clause) {
        if (clause instanceof MatchClauseContext match) {
            if (!match.hint().isEmpty() || match.matchMode() != null) {
                throw refusal(match, "hints and match modes are not supported; leave them out");
            }
            return (match.OPTIONAL() == null ? "MATCH " : "OPTIONAL MATCH ")
                    + expressions.match(
                            match.patternList(),
                            match.whereClause() == null
                                    ? null
                                    : match.whereClause().expression());
        }
        if (clause instanceof WithClauseContext with) {
            return "WITH " + projection(with.returnBody(), with.whereClause()).text();
        }
        if (clause instanceof UnwindClauseContext unwind) {
            String text = expressions.rewrite(unwind);
            variables.declare(name(unwind.variable()), Sort.ANYTHING);
            return text;
        }
        if (clause instanceof SubqueryClauseContext call && call.subqueryInTransactionsParameters() == null) {
            return subquery(call);
        }
        if (clause instanceof OrderBySkipLimitClauseContext || clause instanceof FinishClauseContext) {
            return expressions.rewrite(clause);
        }
        throw refusal(
                clause,
                clause instanceof CallClauseContext
                        ? "a query cannot call a procedure, which would see all versions; " + EXPORT
                        : "a query only reads one version, and can never write or load; remove "
                                + clause.getStart().getText());
    }

    private String subquery(SubqueryClauseContext call) {
        SubqueryScopeContext scope = call.subqueryScope();
        Map<String, Sort> outer = variables.all();
        if (scope != null && scope.TIMES() == null) {
            outer.keySet()
                    .retainAll(scope.variable().stream().map(QuerySyntax::name).toList());
        }
        Part body = scope == null
                ? union(call.regularQuery(), Map.of(), outer)
                : union(call.regularQuery(), outer, Map.of());
        body.columns().forEach(variables::declare);
        return (call.OPTIONAL() == null ? "CALL " : "OPTIONAL CALL ")
                + (scope == null ? "" : expressions.rewrite(scope)) + " { " + body.text() + " }";
    }

    /** A star is spelled out, or it would take in the variables that the rewriting adds. */
    private Part projection(ReturnBodyContext body, @Nullable WhereClauseContext where) {
        Map<String, Sort> columns =
                new LinkedHashMap<>(body.returnItems().TIMES() == null ? Map.of() : variables.own());
        List<ReturnItemContext> items = body.returnItems().returnItem();
        items.forEach(item -> columns.remove(columnOf(item)));
        List<String> texts =
                new ArrayList<>(columns.keySet().stream().map(Literals::name).toList());
        Set<String> redefined = new HashSet<>();
        for (ReturnItemContext item : items) {
            String column = columnOf(item);
            boolean isSame = only(VariableContext.class, item.expression())
                    .filter(kept -> name(kept).equals(column))
                    .isPresent();
            texts.add(
                    isSame
                            ? Literals.name(column)
                            : expressions.rewrite(item.expression()) + " AS " + Literals.name(column));
            columns.put(column, expressions.sortOf(item.expression()));
            if (!isSame) {
                redefined.add(column);
            }
        }
        Map<List<String>, String> projected = new HashMap<>();
        items.stream()
                .filter(item -> all(VariableContext.class, item.expression())
                        .map(QuerySyntax::name)
                        .noneMatch(redefined::contains))
                .filter(item -> only(LiteralContext.class, item.expression()).isEmpty())
                .forEach(item -> projected.put(QuerySyntax.tokens(item.expression()), Literals.name(columnOf(item))));
        columns.forEach(variables::declare);
        String rest = Stream.of(body.orderBy(), body.skip(), body.limit(), where)
                .filter(Objects::nonNull)
                .map(part -> " " + expressions.withColumns(projected, () -> expressions.rewrite(part)))
                .collect(Collectors.joining());
        variables.keepOnly(columns);
        return new Part(
                (body.DISTINCT() == null ? "" : "DISTINCT ")
                        + (texts.isEmpty() ? "0 AS " + forms.newVariable() : String.join(", ", texts))
                        + rest,
                columns);
    }

    private static String columnOf(ReturnItemContext item) {
        return Optional.ofNullable(item.variable())
                .or(() -> only(VariableContext.class, item.expression()))
                .or(() -> only(MapProjectionContext.class, item.expression()).map(MapProjectionContext::variable))
                .map(QuerySyntax::name)
                .orElseGet(() -> QuerySyntax.source(item.expression()));
    }
}
