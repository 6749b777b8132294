package dev.mergescope.internal.cli;

import dev.mergescope.internal.report.ChangeReports;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "log",
        description = "Tell when an element was added, changed and removed, through renames and moves.",
        footer = {"  mergescope log Cart.total", "  mergescope log 'shop.Cart#add(Item,int)' ."})
final class LogCommand extends AskingCommand {
    @Parameters(index = "0", paramLabel = "ELEMENT", description = "An id, a qualified name, or the end of one.")
    String element;

    @Parameters(index = "1", arity = "0..1", paramLabel = "SOURCE", description = SOURCE)
    Optional<String> source = Optional.empty();

    @Override
    public Integer call() throws IOException {
        return answer(
                source,
                List.of("all"),
                true,
                (words, names, out) -> new ChangeReports(words, format(), out)
                        .writeLog(words.model().log(element)));
    }
}
