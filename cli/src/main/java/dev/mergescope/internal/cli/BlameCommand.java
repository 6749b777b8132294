package dev.mergescope.internal.cli;

import dev.mergescope.Blame;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Scope;
import dev.mergescope.Violation;
import dev.mergescope.internal.report.AnswerFormat;
import dev.mergescope.internal.report.BlameReport;
import dev.mergescope.rules.Rule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "blame",
        description = "Tell where each match of a pattern came in, and where it was mended.",
        footer = {
            "  mergescope blame --rules architecture.cypher",
            "  mergescope blame --match 'MATCH (a:Package)-[:dependsOn]->(b)-[:dependsOn]->(a) RETURN a, b' ."
        })
final class BlameCommand extends AskingCommand {
    @Parameters(arity = "0..1", paramLabel = "SOURCE", description = SOURCE)
    Optional<String> source = Optional.empty();

    @Option(names = "--versions", paramLabel = "A,B", description = VERSIONS + " (default: all).")
    List<String> versions = new ArrayList<>();

    @Mixin
    PatternOptions patterns;

    @Override
    public Integer call() throws IOException {
        Function<MultiVersionModel, List<Rule>> given = patterns.read(terminal());
        return answer(source, listed(versions, "all"), true, (words, names, out) -> {
            List<Rule> rules = given.apply(words.model());
            List<Blame> blames = rules.stream()
                    .flatMap(words.model().check(Scope.of(names))::blame)
                    .collect(Collectors.toCollection(ArrayList::new));
            if (blames.isEmpty()) {
                rules.forEach(rule -> words.model().mistypedValues(rule).forEach(terminal()::warn));
            }
            if (format() == AnswerFormat.JSONL) {
                Iterator<Violation> located = located(
                                blames.stream().map(Blame::violation).toList(), rules, words.model())
                        .iterator();
                blames.replaceAll(blame -> new Blame(located.next(), blame.introduced(), blame.mended()));
            }
            new BlameReport(words, rules, blames).write(format(), out);
        });
    }
}
