package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Version;
import dev.mergescope.history.HistoryFile;
import dev.mergescope.internal.report.AnswerFormat;
import dev.mergescope.internal.report.ChangeReports;
import dev.mergescope.rules.Rule;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = "Tell what changed from one version to another: in the model, or in the matches of rules.",
        footer = {
            "  mergescope diff v1 v2 --format text          a summary; the default on a terminal",
            "  mergescope diff v1 v2 > change.jsonl         a line of a history file",
            "  mergescope diff v1 v2 --rules architecture.cypher"
        })
final class DiffCommand extends AskingCommand {
    @Parameters(index = "0", paramLabel = "A", description = "The version to start from: a name, a ref or a commit id.")
    String from;

    @Parameters(index = "1", paramLabel = "B", description = "The version to arrive at.")
    String to;

    @Parameters(index = "2", arity = "0..1", paramLabel = "SOURCE", description = SOURCE)
    Optional<String> source = Optional.empty();

    @Mixin
    PatternOptions patterns;

    @Override
    AnswerFormat format() {
        boolean isForPeople =
                patterns.isGiven() || (output.isStandardOutput() && terminal().isWatched());
        return chosenFormat.orElse(isForPeople ? AnswerFormat.TEXT : AnswerFormat.JSONL);
    }

    @Override
    public Integer call() throws IOException {
        Function<MultiVersionModel, List<Rule>> given =
                patterns.isGiven() ? patterns.read(terminal()) : model -> List.of();
        return answer(source, List.of(from, to), false, (words, names, out) -> {
            if (names.size() != 2) {
                throw new MergescopeException("diff compares two versions; give the name of one for each of A and B");
            }
            MultiVersionModel model = words.model();
            String first = model.version(names.get(0)).name();
            String last = model.version(names.get(1)).name();
            ChangeReports report = new ChangeReports(words, format(), out);
            if (patterns.isGiven()) {
                List<Rule> rules = given.apply(model);
                report.writeViolations(
                        located(
                                rules.stream()
                                        .flatMap(rule -> model.diff(first, last, rule))
                                        .toList(),
                                rules,
                                model),
                        first,
                        last);
            } else if (format() == AnswerFormat.JSONL) {
                HistoryFile.write(
                        sink -> sink.add(new Version(last, List.of(first)), model.diff(first, last), ""), out);
            } else {
                report.writeSummary(first, last);
            }
        });
    }
}
