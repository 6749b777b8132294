package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.answer.WatchClient;
import dev.mergescope.internal.git.RepositoryFolder;
import dev.mergescope.internal.watch.WarmForecasts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * Lets a running watch make the report of {@code forecast} or {@code uses}. The watch runs the command's own arguments, so the two only have to agree
 * in how they read and judge files.
 */
final class InstantAnswers {
    /** A revision whose meaning depends on the work tree, other than HEAD itself. */
    private static final Pattern OF_ONE_WORK_TREE =
            Pattern.compile("(HEAD|@).+|[A-Z_]+_HEAD.*|refs/(worktree|bisect)/.*");

    private InstantAnswers() {}

    /** Nothing if no watch answers. Whatever is wrong with the arguments is left for the cold forecast to tell. */
    static Optional<RenderedReport> ask(ForecastArguments arguments, List<String> commandLine, Terminal terminal) {
        try {
            Optional<List<String>> subject = subjectOf(arguments);
            List<String> question = question(commandLine, terminal.colour());
            Optional<RenderedReport> answer =
                    subject.flatMap(known -> WatchClient.ask(known, question)).map(RenderedReport::from);
            if (answer.isPresent() && terminal.debug()) {
                terminal.note("A running watch has answered.");
            }
            return answer;
        } catch (IOException | UncheckedIOException | MergescopeException unreadable) {
            return Optional.empty();
        }
    }

    static List<String> question(List<String> commandLine, boolean colour) {
        return Stream.concat(
                        Stream.of(Path.of("").toAbsolutePath().toString(), String.valueOf(colour)),
                        commandLine.stream())
                .toList();
    }

    /** What a watch and a forecast must agree in. Nothing where only a run of its own will do. */
    static Optional<List<String>> subjectOf(ForecastArguments arguments) throws IOException {
        Optional<Path> folder = RepositoryFolder.around(arguments.repository);
        if (folder.isEmpty()
                || arguments.cold
                || arguments.config.isPresent()
                || arguments.running.settings().isPresent()) {
            return Optional.empty();
        }
        List<String> place = List.of(
                RepositoryFolder.commonDirectoryOf(folder.get()).toString(),
                ZoneId.systemDefault().getId());
        return JudgingSettings.of(arguments)
                .map(settings ->
                        Stream.concat(place.stream(), settings.stream()).toList());
    }

    /** Runs in the process that has the forecasts. A watch gives the project's file that it follows. */
    static RenderedReport answer(
            List<String> question,
            WarmForecasts forecasts,
            Optional<ProjectFile> ofWatch,
            Supplier<List<String>> warnings) {
        Path workingFolder = Path.of(question.get(0));
        WarmCommand command = question.get(2).equals("uses") ? new UsesCommand() : new ForecastCommand();
        CommandLine.ParseResult given = Main.parser(command)
                .parseArgs(question.subList(3, question.size()).toArray(String[]::new));
        ProjectFile file = command.typed().projectFile(workingFolder);
        ForecastArguments arguments = command.typed().with(file, given);
        if (ofWatch.isPresent()
                && (!file.equals(ofWatch.get())
                        || arguments.cold
                        || !arguments
                                .reporting
                                .files()
                                .equals(command.typed().reporting.files()))) {
            throw new MergescopeException("only a forecast of its own can follow this " + ProjectFile.NAME);
        }
        Path workTree = RepositoryFolder.around(workingFolder.resolve(arguments.repository))
                .orElseThrow();
        Stream<String> revisions = Stream.concat(
                arguments.trunks.stream(),
                Stream.of(arguments.focus, arguments.reporting.sarifCommit).flatMap(Optional::stream));
        if (!workTree.equals(forecasts.folder())
                && Stream.concat(revisions, arguments.branches.stream())
                        .anyMatch(OF_ONE_WORK_TREE.asMatchPredicate())) {
            throw new MergescopeException("only a forecast in " + workTree + " can tell what its revisions mean");
        }
        try {
            return command.answer(
                    forecasts,
                    new WarmCommand.Asker(arguments, workingFolder, workTree, Boolean.parseBoolean(question.get(1))),
                    warnings);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
