package dev.mergescope.internal.parser;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Words a refusal for the clauses and expressions that a rule may not have. */
final class ForbiddenKeywords {
    private static final String READS_ONLY =
            "a rule can never write, call a procedure or read a file; use MATCH, WHERE and RETURN only";
    private static final String NO_PIPELINE =
            "it cannot be evaluated for all versions at once; use WHERE with EXISTS { } or COUNT { }";
    private static final String EVERY_MATCH = "a rule reports every match, in a fixed order; remove it";
    private static final Map<String, String> REASONS = reasons();

    private ForbiddenKeywords() {}

    private static Map<String, String> reasons() {
        Map<String, String> reasons = new HashMap<>();
        List.of(
                        "CREATE", "INSERT", "MERGE", "DELETE", "DETACH", "SET", "REMOVE", "FOREACH", "CALL", "LOAD",
                        "USE", "DROP", "SHOW", "ALTER", "GRANT")
                .forEach(word -> reasons.put(word, READS_ONLY));
        List.of("WITH", "UNWIND", "COLLECT").forEach(word -> reasons.put(word, NO_PIPELINE));
        List.of("ORDER", "SKIP", "OFFSET", "LIMIT", "FINISH", "USING").forEach(word -> reasons.put(word, EVERY_MATCH));
        List.of("SHORTEST", "SHORTESTPATH", "ALLSHORTESTPATHS")
                .forEach(word -> reasons.put(word, "paths are a reachability condition; write (a)-[:type*]->(b)"));
        List.of("CASE", "ALL", "ANY", "NONE", "SINGLE", "REDUCE")
                .forEach(word -> reasons.put(word, "write the condition with AND, OR, NOT and IN"));
        return Map.copyOf(reasons);
    }

    /** Names the first keyword that a rule may not have. */
    static Refusal.Reason firstIn(List<Token> tokens) {
        for (int i = 0; i < tokens.size(); i++) {
            String word = tokens.get(i).text().toUpperCase(Locale.ROOT);
            String before = i == 0 ? "" : tokens.get(i - 1).text().toUpperCase(Locale.ROOT);
            String after = i + 1 == tokens.size() ? "" : tokens.get(i + 1).text();
            boolean isName = Set.of(".", ":", "|", "STARTS", "ENDS", "UNION").contains(before)
                    || Set.of(".", ":", ")").contains(after);
            if (REASONS.containsKey(word) && !isName) {
                return new Refusal.Reason(tokens.get(i), word + " is not supported: " + REASONS.get(word));
            }
        }
        return new Refusal.Reason(
                tokens.get(0),
                "the rule uses Cypher that cannot be evaluated exactly on a version;"
                        + " docs/rules.md lists what a rule may use");
    }
}
