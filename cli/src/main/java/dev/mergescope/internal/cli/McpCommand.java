package dev.mergescope.internal.cli;

import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.QueryResult;
import dev.mergescope.Scope;
import dev.mergescope.internal.assistant.AssistantServer;
import dev.mergescope.internal.pipeline.TemporaryStore;
import dev.mergescope.internal.query.QueryRewriter;
import dev.mergescope.internal.report.AnswerFormat;
import dev.mergescope.internal.report.QueryReport;
import dev.mergescope.internal.report.VersionWords;
import dev.mergescope.internal.watch.WarmForecasts;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "mcp",
        modelTransformer = McpCommand.Options.class,
        description = "Answer a coding assistant over the Model Context Protocol, on standard input and output.",
        footer = "  mergescope mcp /path/to/repository    the command to register; it ends when its input does")
final class McpCommand extends Subcommand implements AssistantServer.Answers {
    private static final Duration LONGEST_QUERY = Duration.ofSeconds(50);

    @Mixin
    ForecastArguments typed;

    private final Set<String> warnings = new ConcurrentSkipListSet<>();
    private final TemporaryStore queried = TemporaryStore.embedded();
    private ProjectFile followed = ProjectFile.NONE;
    private @Nullable WarmForecasts forecasts;
    private Map.@Nullable Entry<String, MultiVersionModel> lastQueried;

    /** None that writes, runs code or uses the network. */
    static final class Options implements CommandLine.IModelTransformer {
        @Override
        public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec command) {
            return ForecastArguments.keepOnly(command, Set.of("--method", "--strict", "--rules", "--disable"));
        }
    }

    @Override
    public Integer call() throws InterruptedException {
        try (queried) {
            forecasts();
            new AssistantServer(this, Failures::explain, MergescopeCommand.Release.number())
                    .serve(terminal().in(), terminal().outputStream());
        } finally {
            Optional.ofNullable(forecasts).ifPresent(WarmForecasts::close);
        }
        return Main.CLEAN;
    }

    private WarmForecasts forecasts() {
        ProjectFile file = typed.projectFile(Path.of(""));
        if (forecasts == null || !file.equals(followed)) {
            Optional.ofNullable(forecasts).ifPresent(WarmForecasts::close);
            warnings.clear();
            lastQueried = null;
            forecasts = new WarmForecasts(
                    typed.repository, typed.with(file, given()).setup(terminal(), warnings::add));
            followed = file;
        }
        return forecasts;
    }

    @Override
    public AssistantServer.Answer forecast(Optional<String> branch) {
        return ask(
                Stream.concat(
                        Stream.of("forecast", "--worktrees"), branch.stream().map(name -> "--for=" + name)),
                Stream.of());
    }

    @Override
    public AssistantServer.Answer uses(String symbol) {
        return ask(Stream.of("uses"), Stream.of(symbol));
    }

    /** The question is a command line, so that a watch can answer it. */
    private AssistantServer.Answer ask(Stream<String> command, Stream<String> symbol) {
        Stream<String> options = given().matchedOptionsSet().stream()
                .flatMap(option -> option.arity().max() == 0
                        ? Stream.of(option.longestName())
                        : option.originalStringValues().stream().map(value -> option.longestName() + "=" + value));
        List<String> line = Stream.of(
                        command,
                        options,
                        Stream.of("--format=jsonl", "--"),
                        symbol,
                        Stream.of(typed.repository.toString()))
                .flatMap(part -> part)
                .toList();
        RenderedReport answer = InstantAnswers.ask(typed, line, terminal())
                .orElseGet(() -> InstantAnswers.answer(
                        InstantAnswers.question(line, false),
                        forecasts(),
                        Optional.empty(),
                        () -> List.copyOf(warnings)));
        return new AssistantServer.Answer(answer.texts().get(0), answer.warnings());
    }

    @Override
    public AssistantServer.Answer query(String cypher, Optional<String> version) throws IOException {
        String bounded = QueryRewriter.limited(cypher, AssistantServer.MOST_ITEMS + 1);
        WarmForecasts warm = forecasts();
        Map.Entry<String, History> asked =
                warm.version(typed.with(followed, given()).scope(Path.of("")), version);
        if (lastQueried == null || !lastQueried.getKey().equals(asked.getKey())) {
            lastQueried = null;
            lastQueried = Map.entry(asked.getKey(), queried.fill(asked.getValue(), warnings::add));
        }
        MultiVersionModel model = lastQueried.getValue();
        QueryResult result;
        try {
            result = CompletableFuture.supplyAsync(() ->
                            model.query(bounded, Scope.all(), Map.of()).toList().get(0))
                    .orTimeout(LONGEST_QUERY.toSeconds(), TimeUnit.SECONDS)
                    .join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof RuntimeException refused) {
                throw refused;
            }
            // Nothing else stops Neo4j's work.
            lastQueried = null;
            queried.close();
            throw new MergescopeException(
                    "the query gave no answer in " + LONGEST_QUERY.toSeconds() + " s; narrow its pattern", failure);
        }
        StringWriter rows = new StringWriter();
        new QueryReport(
                        new VersionWords(model, Map.of(asked.getKey(), version.orElse("the trunk"))),
                        AnswerFormat.JSONL,
                        rows)
                .write(List.of(result).iterator(), false);
        return new AssistantServer.Answer(
                rows.toString(),
                Stream.concat(result.warnings().stream(), warnings.stream()).toList());
    }
}
