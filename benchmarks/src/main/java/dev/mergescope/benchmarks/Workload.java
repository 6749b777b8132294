package dev.mergescope.benchmarks;

import dev.mergescope.rules.Rule;
import dev.mergescope.testdata.LargeHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The history and the rules to measure on. */
final class Workload {
    static final int VERSIONS = 2750;
    static final int SIDE_BRANCHES = 125;

    static final List<Rule> PAPER_RULES = Rule.parseAll("""
            // rule: unique-superclass
            MATCH (c:Class)-[:extends]->(a:Type), (c)-[:extends]->(b:Type) RETURN c, a, b;
            // rule: unique-return-type
            MATCH (m:Method)-[:returns]->(a:Type), (m)-[:returns]->(b:Type) RETURN m, a, b;
            // rule: consistent-override
            MATCH (m:Method)-[:overrides]->(n:Method), (m)-[:returns]->(a:Type), (n)-[:returns]->(b:Type) RETURN m, n, a, b;
            """, "the paper's rules");

    static final List<Rule> FURTHER_RULES = Rule.parseAll("""
            // rule: negation
            MATCH (m:Method) WHERE NOT EXISTS { (:Type)-[:declares]->(m) } RETURN m;
            // rule: attribute comparison
            MATCH (c:Class)-[:declares]->(a:Method), (c)-[:declares]->(b:Method) WHERE a.name = b.name RETURN c, a, b;
            // rule: cycle
            MATCH (c:Class)-[:extends*]->(c) RETURN c;
            """, "further rules");

    @Parameters(
            arity = "0..1",
            paramLabel = "HISTORY",
            description = "A history file (default: a generated one of 2,750 versions).")
    @Nullable
    Path history;

    @Option(
            names = "--rules",
            paramLabel = "FILE",
            description = "Plain patterns whose nodes are all named (default: the paper's three).")
    @Nullable
    Path rulesFile;

    Path history(Path scratch) throws IOException {
        if (history == null) {
            history = scratch.resolve("generated.jsonl.gz");
            LargeHistory.write(history, 1, VERSIONS, SIDE_BRANCHES, 0);
        }
        return history;
    }

    List<Rule> rules() throws IOException {
        return rulesFile == null ? PAPER_RULES : Rule.parseAll(Files.readString(rulesFile), rulesFile.toString());
    }
}
