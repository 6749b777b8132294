package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.report.Format;
import dev.mergescope.internal.report.UsesReport;
import dev.mergescope.internal.uses.Uses;
import dev.mergescope.internal.watch.WarmForecasts;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "uses",
        modelTransformer = UsesCommand.Options.class,
        description = "Tell who uses, changes or removes a symbol, on the trunk and on each open branch and work tree.",
        footer = {
            "  mergescope uses Cart.total",
            "  mergescope uses 'shop.Cart#add(Item,int)' --format jsonl",
            "  mergescope uses Cart.java:10                 what is declared there"
        })
final class UsesCommand extends WarmCommand {
    @Parameters(
            index = "0",
            paramLabel = "SYMBOL",
            description = "A type, member, key or model element: its name, its id, or FILE:LINE.")
    String symbol;

    @Mixin
    ForecastArguments typed;

    /** Those of a forecast that choose the branches and the files. */
    static final class Options implements CommandLine.IModelTransformer {
        @Override
        public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec command) {
            CommandLine.Model.OptionSpec format = command.findOption("--format");
            ForecastArguments.keepOnly(command, Set.of("--output"));
            return command.addOption(
                    format.toBuilder().description("text (default) or jsonl.").build());
        }
    }

    @Override
    ForecastArguments typed() {
        return typed;
    }

    @Override
    public Integer call() throws IOException {
        if (typed.reporting.format != Format.TEXT && typed.reporting.format != Format.JSONL) {
            throw new MergescopeException("uses has no format " + typed.reporting.format + "; give text or jsonl");
        }
        typed.reporting.checkOutputs();
        Optional<RenderedReport> instant = InstantAnswers.ask(typed, commandLine(), terminal());
        RenderedReport answer = instant.isPresent() ? instant.get() : answerCold();
        typed.reporting.write(answer, terminal(), true);
        if (answer.status() != Main.CLEAN) {
            throw new MergescopeException(answer.warnings().get(0));
        }
        return Main.CLEAN;
    }

    private RenderedReport answerCold() throws IOException {
        ForecastArguments arguments = typed.with(typed.projectFile(Path.of("")), given());
        try (WarmForecasts forecasts = new WarmForecasts(typed.repository, arguments.setup(terminal(), terminal()))) {
            return answer(forecasts, new Asker(arguments, Path.of(""), forecasts.folder(), false), List::of);
        }
    }

    @Override
    RenderedReport answer(WarmForecasts forecasts, Asker asker, Supplier<List<String>> warnings) throws IOException {
        Uses uses = forecasts.uses(asker.workTree(), asker.arguments().scope(asker.workingFolder()), symbol);
        StringWriter text = new StringWriter();
        if (typed.reporting.format == Format.JSONL) {
            new UsesReport(uses, text).writeJsonLines();
        } else {
            new UsesReport(uses, text).writeText();
        }
        return new RenderedReport(
                uses.ids().isEmpty() ? Main.COULD_NOT_RUN : Main.CLEAN,
                uses.whyUnanswered().stream().toList(),
                List.of(text.toString()));
    }
}
