package dev.mergescope.internal.cli;

import dev.mergescope.ImportResult;
import dev.mergescope.internal.kind.Phrases;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Store every version of a source. Run again, it adds the new ones.",
        footer = {
            "  mergescope import .",
            "  mergescope import history.jsonl.gz --store /var/lib/mergescope",
            "  mergescope import . --uri neo4j+s://db.example.com"
        })
final class ImportCommand extends Subcommand {
    @Parameters(paramLabel = "SOURCE", description = "A git repository or a history file; - is standard input.")
    String source;

    @Mixin
    GitOptions git;

    @Mixin
    StoreOptions store;

    @Override
    public Integer call() {
        ImportResult result =
                store.importHistory(Source.of(source, git, terminal()).whole(), terminal());
        String held = "The store holds " + Phrases.count(result.storedVersions(), "version")
                + (result.retiredVersions() == 0
                        ? "."
                        : ", of which the source no longer has " + result.retiredVersions() + ".");
        terminal().print(outcome(result) + " " + held);
        return Main.CLEAN;
    }

    private static String outcome(ImportResult result) {
        if (result.newVersions() > 0) {
            return "Imported " + Phrases.count(result.newVersions(), "new version") + " with "
                    + Phrases.count(result.newElements(), "new element") + ".";
        }
        return result.changed() ? "No new version; refs and types are up to date now." : "Nothing new.";
    }
}
