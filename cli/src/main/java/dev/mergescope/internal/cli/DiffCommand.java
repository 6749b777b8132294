package dev.mergescope.internal.cli;

import dev.mergescope.Change;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Version;
import dev.mergescope.history.HistoryFile;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = "Print what changed from one version to another, as a line of a history file.",
        footer = "  mergescope diff main feature/pay")
final class DiffCommand extends StoreCommand {
    @Parameters(index = "0", paramLabel = "A", description = "The version to start from: a name, a ref or a commit id.")
    String from;

    @Parameters(index = "1", paramLabel = "B", description = "The version to arrive at.")
    String to;

    @Mixin
    OutputOption output;

    @Override
    void checkOptions() {
        output.check();
    }

    @Override
    int run(OpenStore store) throws IOException {
        MultiVersionModel model = store.model();
        Version version = new Version(
                model.version(to).name(), List.of(model.version(from).name()));
        Change change = model.diff(from, to);
        output.write(terminal(), out -> HistoryFile.write(sink -> sink.add(version, change, ""), out));
        return Main.CLEAN;
    }
}
