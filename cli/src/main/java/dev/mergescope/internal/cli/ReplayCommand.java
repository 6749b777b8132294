package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.forecast.Replayer;
import dev.mergescope.internal.report.AnswerFormat;
import dev.mergescope.internal.report.ReplayReport;
import dev.mergescope.internal.selector.Selectors;
import dev.mergescope.result.Replay;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Tell which past landings broke the trunk, for how long, and what mended each.",
        footer = {
            "  git fetch origin '+refs/pull/*/head:refs/pull/*/head'   if your team squashes",
            "  mergescope replay --since 2026-01-01 --until 2026-06-30"
        })
final class ReplayCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "REPO",
            description = "A git repository, or a folder in one (default: .). It is only read.")
    Path repository = Path.of(".");

    @Option(names = "--trunk", paramLabel = "REF", description = "What they landed on (default: as for forecast).")
    Optional<String> trunk = Optional.empty();

    @Option(
            names = "--since",
            paramLabel = "WHEN",
            description = "The first day, as in 2026-01-31 or 90d (default: the trunk's start).")
    Optional<String> since = Optional.empty();

    @Option(names = "--until", paramLabel = "DATE", description = "The last day (default: today).")
    Optional<String> until = Optional.empty();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), jsonl or csv.")
    AnswerFormat format = AnswerFormat.TEXT;

    @Mixin
    OutputOption output;

    @Mixin
    RuleOptions rules;

    @Mixin
    GitOptions git;

    @Override
    public Integer call() throws IOException {
        if (format == AnswerFormat.HTML) {
            throw new MergescopeException("only trend draws a page; give --format text, jsonl or csv");
        }
        output.check();
        Instant first = since.map(ScopeOptions::moment).orElse(Instant.MIN);
        Instant last = until.map(Selectors::endOf).orElse(Instant.MAX);
        if (last.isBefore(first)) {
            throw new MergescopeException("--until is before --since; swap them");
        }
        terminal().tellProgressInLines();
        terminal().showOnly(Replayer.TASK);
        Replay replay = git.mergescope(terminal())
                .rules(rules.read(terminal()))
                .disable(rules.disabled)
                .replay(repository, trunk, first, last);
        output.write(terminal(), out -> new ReplayReport(replay).write(format, out));
        return Main.CLEAN;
    }
}
