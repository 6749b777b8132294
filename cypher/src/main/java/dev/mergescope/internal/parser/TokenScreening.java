package dev.mergescope.internal.parser;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * Refuses by their tokens the constructs that Cypher-DSL would drop silently or report without a position, and rules
 * that are too large to parse quickly. It is not the guard against writes: {@link PatternReader} accepts nothing but
 * MATCH and RETURN, and no text of a rule ever reaches the database.
 */
final class TokenScreening {
    private static final int MAX_TOKENS = 10_000;
    private static final int MAX_NESTING = 64;
    private static final int MAX_XORS = 12;

    private TokenScreening() {}

    static void check(List<Token> tokens) {
        if (tokens.size() > MAX_TOKENS) {
            throw Refusal.at(tokens.get(0), "the rule has more than the limit of 10,000 words and signs; split it");
        }
        if (tokens.stream().filter(token -> token.is("XOR")).count() > MAX_XORS) {
            throw Refusal.near("the rule has more than the limit of " + MAX_XORS + " XORs; split it", "XOR");
        }
        Deque<Boolean> inRelationship = new ArrayDeque<>();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            checkQuantifier(tokens, i);
            switch (token.text()) {
                case "(", "{" -> inRelationship.push(false);
                case "[" -> inRelationship.push(i > 0 && tokens.get(i - 1).is("-"));
                case ")", "}", "]" -> inRelationship.poll();
                case "$" -> throw Refusal.at(token, "a rule has no parameters; write the value itself");
                case "!", "&", "%" -> checkTypeOperator(tokens, i, Boolean.TRUE.equals(inRelationship.peek()));
                default -> checkWord(tokens, i);
            }
            if (inRelationship.size() > MAX_NESTING) {
                throw Refusal.at(token, "brackets nest deeper than the limit of " + MAX_NESTING + "; split the rule");
            }
        }
    }

    private static void checkTypeOperator(List<Token> tokens, int at, boolean inRelationship) {
        Token token = tokens.get(at);
        if (inRelationship) {
            throw Refusal.at(token, token.text() + " is not supported in a relationship; list the types, as in [:a|b]");
        }
        if (token.is("%") && at > 0 && ":|&!(".contains(tokens.get(at - 1).text())) {
            throw Refusal.at(token, "the label % is not supported; leave the label out to match any node");
        }
    }

    /** As in {@code -->+(b)} or {@code ((a)-->(b)){1,3}}. */
    private static void checkQuantifier(List<Token> tokens, int at) {
        if (at < 2 || at + 1 == tokens.size()) {
            return;
        }
        Token token = tokens.get(at);
        String before = tokens.get(at - 2).text() + tokens.get(at - 1).text();
        boolean afterArrow =
                Set.of("->", "]-", "--").contains(before) && tokens.get(at + 1).is("(");
        if (((token.is("+") || token.is("*")) && afterArrow)
                || (token.is("{") && tokens.get(at + 1).text().matches("\\d+|,"))) {
            throw Refusal.at(token, "quantifiers are not supported; write a repetition as (a)-[:type*1..3]->(b)");
        }
    }

    private static void checkWord(List<Token> tokens, int at) {
        Token token = tokens.get(at);
        if (token.is("OPTIONAL") && at + 1 < tokens.size() && tokens.get(at + 1).is("MATCH")) {
            throw Refusal.at(token, "OPTIONAL MATCH is not supported; use EXISTS { } or NOT EXISTS { }");
        }
    }
}
