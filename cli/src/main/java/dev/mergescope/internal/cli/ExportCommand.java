package dev.mergescope.internal.cli;

import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.Model;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import dev.mergescope.history.HistoryFile;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "export",
        description = "Print one version, or the whole store, as a history file.",
        footer = {"  mergescope export main", "  mergescope export --all -o backup.jsonl.gz"})
final class ExportCommand implements Callable<Integer> {
    @ParentCommand
    MergescopeCommand parent;

    @Parameters(
            arity = "0..1",
            paramLabel = "VERSION",
            description = "A name, a ref or a commit id. It is printed as one snapshot line.")
    @Nullable
    String version;

    @Option(names = "--all", order = 10, description = "The whole history: a backup, which imports to an equal store.")
    boolean all;

    @Option(
            names = "--types",
            order = 11,
            description = "Put the line of types before a version, so that labels match their subtypes in it.")
    boolean withTypes;

    @Mixin
    OutputOption output;

    @Mixin
    StoreOptions store;

    @Override
    public Integer call() throws IOException {
        if (all == (version != null)) {
            throw new MergescopeException("export takes either a VERSION or --all; see mergescope export --help");
        }
        output.check();
        try (OpenStore opened = store.open(parent.terminal)) {
            MultiVersionModel model = opened.model();
            History history = version == null
                    ? model.history()
                    : snapshot(
                            model.version(version).name(),
                            model.project(version),
                            withTypes ? model.types() : TypeGraph.EMPTY);
            output.write(parent.terminal, out -> HistoryFile.write(history, out));
        }
        return Main.CLEAN;
    }

    /** Without parents, so that it can be imported by itself. */
    static History snapshot(String name, Model model, TypeGraph types) {
        return sink -> {
            sink.types(types);
            sink.addSnapshot(new Version(name, List.of()), model.elements(), "");
        };
    }
}
