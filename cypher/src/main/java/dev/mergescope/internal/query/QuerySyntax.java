package dev.mergescope.internal.query;

import dev.mergescope.rules.RuleException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.neo4j.cypher.internal.parser.v5.Cypher5Lexer;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.RegularQueryContext;
import org.neo4j.cypher.internal.parser.v5.Cypher5Parser.StatementContext;

/** Reads a query with Neo4j's own grammar. Unlike Cypher-DSL's trees, its parse trees leave nothing out. */
final class QuerySyntax {
    private static final Pattern UNICODE_ESCAPE = Pattern.compile("\\\\\\\\|\\\\u(\\p{XDigit}{4})");

    private QuerySyntax() {}

    static RegularQueryContext parse(String cypher) {
        String text = withoutUnicodeEscapes(cypher);
        if (!withoutUnicodeEscapes(text).equals(text)) {
            throw new RuleException("the query spells a Unicode escape with another one; pass the text as a parameter");
        }
        Cypher5Parser parser = new Cypher5Parser(new CommonTokenStream(new Cypher5Lexer(CharStreams.fromString(text))));
        parser.removeErrorListeners();
        parser.addErrorListener(new BaseErrorListener() {
            @Override
            public void syntaxError(
                    Recognizer<?, ?> by, Object token, int line, int column, String message, RecognitionException e) {
                throw refusal(line, column, "syntax error; check brackets, quotes and the order of the clauses");
            }
        });
        List<StatementContext> statements = parser.statements().statement();
        if (statements.size() > 1) {
            throw refusal(statements.get(1), "a second statement starts here; ask one query at a time");
        }
        if (statements.get(0).regularQuery() == null) {
            throw refusal(statements.get(0), "this is a command for the server; ask a query that starts with MATCH");
        }
        return statements.get(0).regularQuery();
    }

    /** Neo4j reads them before anything else, so one could end a string where the grammar sees no end. */
    private static String withoutUnicodeEscapes(String text) {
        return UNICODE_ESCAPE
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null
                                ? found.group()
                                : Character.toString(Integer.parseInt(found.group(1), 16))));
    }

    static RuleException refusal(ParserRuleContext place, String reason) {
        return refusal(place.getStart().getLine(), place.getStart().getCharPositionInLine(), reason);
    }

    private static RuleException refusal(int line, int column, String reason) {
        return new RuleException("query:" + line + ":" + (column + 1) + ": " + reason);
    }

    /** As it was typed. */
    static String source(ParserRuleContext part) {
        return part.getStart()
                .getInputStream()
                .getText(Interval.of(
                        part.getStart().getStartIndex(), part.getStop().getStopIndex()));
    }

    /** The same for two parts that differ only in spaces and comments. */
    static List<String> tokens(ParseTree part) {
        return all(TerminalNode.class, part).map(ParseTree::getText).toList();
    }

    static String name(ParseTree symbol) {
        String text = symbol.getText();
        return text.startsWith("`") ? text.substring(1, text.length() - 1).replace("``", "`") : text;
    }

    /** The text of a string without escapes, if the expression is one. */
    static Optional<String> string(ParseTree expression) {
        return only(Cypher5Parser.StringLiteralContext.class, expression)
                .map(ParseTree::getText)
                .filter(quoted -> !quoted.contains("\\"))
                .map(quoted -> quoted.substring(1, quoted.length() - 1));
    }

    static Stream<ParseTree> children(ParseTree parent) {
        return IntStream.range(0, parent.getChildCount()).mapToObj(parent::getChild);
    }

    /** The parts of this sort, however deep. */
    static <T> Stream<T> all(Class<T> sort, ParseTree within) {
        return Stream.concat(
                Stream.of(within).filter(sort::isInstance).map(sort::cast),
                children(within).flatMap(child -> all(sort, child)));
    }

    /** The part of this sort, if the expression is nothing else. */
    static <T> Optional<T> only(Class<T> sort, ParseTree expression) {
        if (sort.isInstance(expression)) {
            return Optional.of(sort.cast(expression));
        }
        return expression.getChildCount() == 1 ? only(sort, expression.getChild(0)) : Optional.empty();
    }
}
