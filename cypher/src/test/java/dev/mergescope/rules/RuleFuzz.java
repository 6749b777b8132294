package dev.mergescope.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.compiler.RuleCompiler;
import dev.mergescope.internal.schema.Vocabulary;
import java.util.Map;
import java.util.Set;

/** A Jazzer target for fuzz/run: any text either compiles to a query that only reads, or gets a clear message. */
public final class RuleFuzz {
    private static final Vocabulary VOCABULARY =
            new Vocabulary(Map.of("Class", Set.of("Class", "Type")), Set.of("extends"), Set.of("name"));

    private RuleFuzz() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        try {
            for (Rule rule : Rule.parseAll(new String(bytes, UTF_8), "fuzzed")) {
                assertThat(RuleCompiler.compile(rule.internalDefinition(), VOCABULARY))
                        .allSatisfy(query ->
                                assertThat(query.cypher()).startsWith("MATCH ").doesNotContain(";", "\\", "//"));
            }
        } catch (RuleException refused) {
            assertThat(refused).hasMessageStartingWith("fuzzed:");
        }
    }
}
