package dev.mergescope.internal.cli;

import dev.mergescope.History;
import dev.mergescope.ImportResult;
import dev.mergescope.MergescopeException;
import dev.mergescope.internal.commits.GitOrigin;
import dev.mergescope.internal.kind.Phrases;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Store every version of a source. Run again, it adds the new ones, with the same options.",
        footer = {
            "  mergescope import .",
            "  mergescope import history.jsonl.gz --store /var/lib/mergescope",
            "  mergescope import . --uri neo4j+s://db.example.com"
        })
final class ImportCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "SOURCE",
            description = "A git repository or a history file; - is standard input (default: the store's repository).")
    Optional<String> source = Optional.empty();

    @Mixin
    GitOptions git;

    @Mixin
    StoreOptions store;

    @Override
    public Integer call() {
        terminal().tellProgressInLines();
        // A wrong path shows before Neo4j starts.
        Optional<Source> given = source.map(path -> Source.of(path, git, terminal()));
        ImportResult result =
                store.importHistory(sink -> historyFor(given, sink).writeTo(sink), terminal());
        String held = "The store holds " + Phrases.count(result.storedVersions(), "version")
                + (result.retiredVersions() == 0
                        ? "."
                        : ", of which the source no longer has " + result.retiredVersions() + ".");
        terminal().print(outcome(result) + " " + held);
        return Main.CLEAN;
    }

    private History historyFor(Optional<Source> given, History.Sink sink) {
        Optional<GitOrigin> earlier = sink.storedOrigin().flatMap(GitOrigin::of);
        earlier.ifPresent(git::defaultTo);
        return given.or(() -> earlier.map(origin -> Source.of(origin.folder(), git, terminal())))
                .orElseThrow(() -> new MergescopeException(
                        "the store knows no repository yet; give a SOURCE, as in mergescope import ."))
                .whole();
    }

    private static String outcome(ImportResult result) {
        if (result.newVersions() > 0) {
            return "Imported " + Phrases.count(result.newVersions(), "new version") + " with "
                    + Phrases.count(result.newElements(), "new element") + ".";
        }
        return result.changed() ? "No new version; refs and types are up to date now." : "Nothing new.";
    }
}
