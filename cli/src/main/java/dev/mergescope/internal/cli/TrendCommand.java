package dev.mergescope.internal.cli;

import dev.mergescope.Check;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.internal.report.TrendReport;
import dev.mergescope.rules.Rule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "trend",
        description = "Count a pattern's matches in each version.",
        footer = {
            "  mergescope trend --match \"(:Type {kind: 'class'})\" --versions tags",
            "  mergescope trend --rules architecture.cypher --format html -o trend.html ."
        })
final class TrendCommand extends AskingCommand {
    @Parameters(arity = "0..1", paramLabel = "SOURCE", description = SOURCE)
    Optional<String> source = Optional.empty();

    @Option(names = "--versions", paramLabel = "A,B", description = VERSIONS + " (default: all).")
    List<String> versions = new ArrayList<>();

    @Mixin
    PatternOptions patterns;

    @Override
    public Integer call() throws IOException {
        Function<MultiVersionModel, List<Rule>> rules = patterns.read(terminal());
        return answer(source, listed(versions, "all"), false, (words, names, out) -> {
            Check check = words.model().check(Scope.of(names));
            Map<String, Map<String, Integer>> counts = new LinkedHashMap<>();
            for (Rule rule : rules.apply(words.model())) {
                Map<String, Integer> trend = check.trend(rule);
                counts.put(rule.name(), trend);
                if (trend.values().stream().allMatch(count -> count == 0)) {
                    words.model().mistypedValues(rule).forEach(terminal()::warn);
                }
            }
            new TrendReport(words, check.versions(), counts).write(format(), out);
        });
    }
}
