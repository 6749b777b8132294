package dev.mergescope.internal.cli;

import dev.mergescope.History;
import dev.mergescope.MergescopeException;
import dev.mergescope.Model;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import dev.mergescope.history.HistoryFile;
import dev.mergescope.internal.asking.OrdinaryGraph;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Print one version, or the whole store, as a history file.",
        footer = {
            "  mergescope export main",
            "  mergescope export v1.0 --format cypher | cypher-shell",
            "  mergescope export --all -o backup.jsonl.gz"
        })
final class ExportCommand extends StoreCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "VERSION",
            description = "A name, a ref or a commit id. It is printed as one snapshot line.")
    Optional<String> version = Optional.empty();

    @Option(names = "--all", description = "The whole history: a backup, which imports to an equal store.")
    boolean all;

    @Option(
            names = "--types",
            description = "Put the line of types before a version, so that labels match their subtypes in it.")
    boolean withTypes;

    @Option(
            names = "--format",
            paramLabel = "jsonl|cypher",
            description =
                    "A history file (default), or a script for Cypher Shell that creates the version as an ordinary graph.")
    Form form = Form.JSONL;

    enum Form {
        JSONL,
        CYPHER
    }

    @Mixin
    OutputOption output;

    @Override
    void checkOptions() {
        if (all == version.isPresent()) {
            throw new MergescopeException("export takes either a VERSION or --all; see mergescope export --help");
        }
        if (all && form == Form.CYPHER) {
            throw new MergescopeException("an ordinary graph holds one version; give a VERSION in place of --all");
        }
        output.check();
    }

    @Override
    int run(OpenStore store) throws IOException {
        MultiVersionModel model = store.model();
        if (form == Form.CYPHER) {
            List<String> statements = OrdinaryGraph.statements(model.project(version.orElseThrow()), model.types())
                    .toList();
            output.write(terminal(), out -> out.write(String.join(";\n", statements) + ";\n"));
            return Main.CLEAN;
        }
        History history = version.map(name -> snapshot(
                        model.version(name).name(), model.project(name), withTypes ? model.types() : TypeGraph.EMPTY))
                .orElseGet(model::history);
        output.write(terminal(), out -> HistoryFile.write(history, out));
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
