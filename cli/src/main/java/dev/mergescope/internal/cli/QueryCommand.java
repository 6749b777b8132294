package dev.mergescope.internal.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.MergescopeException;
import dev.mergescope.QueryResult;
import dev.mergescope.Scope;
import dev.mergescope.internal.history.InputFile;
import dev.mergescope.internal.parser.RuleFile;
import dev.mergescope.internal.query.QueryRewriter;
import dev.mergescope.internal.report.QueryReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "query",
        description = "Answer read-only Cypher as of any versions, each as an ordinary graph.",
        footer = {
            "  mergescope query 'MATCH (t:Type) RETURN t.package, count(*) AS n ORDER BY n DESC' --versions v1.0 .",
            "  mergescope query 'MATCH (m:Method {name: $n}) RETURN m' --param 'n=\"total\"' --versions tags"
        })
final class QueryCommand extends AskingCommand {
    @Parameters(index = "0", paramLabel = "CYPHER", description = "The query; - is standard input.")
    String cypher;

    @Parameters(index = "1", arity = "0..1", paramLabel = "SOURCE", description = SOURCE)
    Optional<String> source = Optional.empty();

    @Option(names = "--versions", paramLabel = "A,B", description = VERSIONS + " (default: tips).")
    List<String> versions = new ArrayList<>();

    @Option(names = "--param", paramLabel = "NAME=JSON", description = "The value of $NAME. Repeatable.")
    Map<String, String> parameters = new LinkedHashMap<>();

    @Override
    public Integer call() throws IOException {
        String text = cypher.equals(Source.STANDARD_INPUT)
                ? InputFile.text(terminal().in(), "standard input", RuleFile.MAX_SIZE)
                : cypher;
        // So that a mistake shows before a source is read.
        QueryRewriter.mentionsIn(text);
        Map<String, @Nullable Object> values = new HashMap<>();
        parameters.forEach((name, json) -> values.put(name, valueOf(name, json)));
        return answer(source, listed(versions, "tips"), false, (words, names, out) -> {
            Scope scope = Scope.of(names);
            Stream<QueryResult> results = words.model()
                    .query(text, scope, values)
                    .map(result -> {
                        result.warnings().forEach(terminal()::warn);
                        return result;
                    });
            new QueryReport(words, format(), out)
                    .write(
                            results.iterator(),
                            words.model().check(scope).versions().size() > 1);
        });
    }

    private static @Nullable Object valueOf(String name, String json) {
        try {
            return new ObjectMapper()
                    .enable(DeserializationFeature.USE_LONG_FOR_INTS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readValue(json, Object.class);
        } catch (JsonProcessingException e) {
            throw new MergescopeException(
                    "--param " + name + " is not JSON; a string needs its quotes, as in --param '" + name
                            + "=\"text\"'",
                    e);
        }
    }
}
