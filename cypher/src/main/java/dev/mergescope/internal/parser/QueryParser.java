package dev.mergescope.internal.parser;

import dev.mergescope.internal.pattern.Mentions;
import dev.mergescope.internal.pattern.RuleDefinition;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.cypherdsl.core.Statement;
import org.neo4j.cypherdsl.parser.CyperDslParseException;
import org.neo4j.cypherdsl.parser.CypherParser;

/** Runs Cypher-DSL's parser on one rule, and gives every failure a position and a reason. */
final class QueryParser {
    private static final Pattern OFFSET = Pattern.compile("line (\\d{1,9}), column (\\d{1,9})");

    record Parsed(List<RuleDefinition.Branch> branches, Mentions mentions) {}

    private QueryParser() {}

    static Parsed parse(SourceText source, List<Token> tokens) {
        try {
            TokenScreening.check(tokens);
            PatternReader reader = new PatternReader();
            List<RuleDefinition.Branch> branches = reader.branches(Syntax.of(statement(source, tokens)));
            return new Parsed(branches, reader.mentions());
        } catch (Refusal refusal) {
            Refusal.Reason reason = refusal.explain(tokens);
            throw source.error(reason.place().offset(), reason.text());
        } catch (StackOverflowError tooDeep) {
            throw source.error(tokens.get(0).offset(), "the rule nests too deeply; split it");
        }
    }

    private static Statement statement(SourceText source, List<Token> tokens) {
        int start = tokens.get(0).offset();
        String query =
                source.text().substring(start, tokens.get(tokens.size() - 1).end());
        try {
            return CypherParser.parse(query);
        } catch (CyperDslParseException syntaxError) {
            throw syntaxError(
                    source, start, query, syntaxError.getCause() == null ? syntaxError : syntaxError.getCause());
        } catch (RuntimeException unsupported) {
            throw Refusal.byKeyword();
        }
    }

    private static RuleSyntaxException syntaxError(SourceText source, int start, String query, Throwable cause) {
        String text = String.valueOf(cause.getMessage());
        Matcher position = OFFSET.matcher(text);
        int offset = 0;
        if (position.find()) {
            for (int line = Integer.parseInt(position.group(1)); line > 1; line--) {
                offset = query.indexOf('\n', offset) + 1;
            }
            offset = Math.min(query.length(), offset + Math.max(0, Integer.parseInt(position.group(2)) - 1));
        }
        List<Token> rest = Token.split(query.substring(offset));
        String place = rest.isEmpty()
                ? "at the end of the rule"
                : "at " + shortened(rest.get(0).text());
        return source.error(
                start + offset,
                "syntax error " + place
                        + "; check brackets and quotes, and that the rule before ends with a semicolon");
    }

    private static String shortened(String token) {
        String line = token.lines().findFirst().orElse("");
        return "\"" + (line.length() > 30 ? line.substring(0, 30) + "…" : line) + "\"";
    }
}
