package dev.mergescope.internal.cli;

import dev.mergescope.Version;
import dev.mergescope.internal.comb.Pruning;
import dev.mergescope.internal.kind.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "prune",
        description = "Drop the versions that no kept ref or date needs, with the elements that only they had.",
        footer = {
            "  mergescope prune --dry-run                   what the source no longer has",
            "  mergescope prune --since 90d                 older versions, but no tip, tag or merge base",
            "  mergescope prune --keep 'main,release/*'     all that does not lead to these"
        })
final class PruneCommand extends StoreCommand {
    @Option(
            names = "--keep",
            paramLabel = "A,B,release/*",
            split = ",",
            description = "What stays, with its history (default: all that the source had at the last import).")
    List<String> keep = new ArrayList<>();

    @Option(
            names = "--since",
            paramLabel = "WHEN",
            description = "Keep every version from then on, and no older history, as in 2026-01-31 or 90d.")
    Optional<String> since = Optional.empty();

    @Option(names = "--dry-run", description = "Tell what would go, and change nothing.")
    boolean dryRun;

    @Override
    int run(OpenStore store) {
        Pruning pruning = Pruning.plan(store.database(), keep, since.map(ScopeOptions::moment));
        String remaining = Phrases.count(pruning.delta().after().versionCount(), "version");
        if (pruning.changesNothing()) {
            terminal().print("Nothing to drop. The store holds " + remaining + ".");
            return Main.CLEAN;
        }
        if (!dryRun) {
            store.write(pruning.delta(), terminal());
        }
        terminal()
                .print((dryRun ? "Would drop " : "Dropped ")
                        + Phrases.count(pruning.dropped().size(), "version") + " and "
                        + Phrases.count(pruning.elements(), "element") + ". The store "
                        + (dryRun ? "would hold " : "holds ") + remaining
                        + (pruning.mergeBases() == 0
                                ? "."
                                : ", " + pruning.mergeBases() + " of them only as a merge base."));
        printNames("Refs", pruning.dropped(), Version::refs);
        printNames("Tags", pruning.dropped(), Version::tags);
        return Main.CLEAN;
    }

    private void printNames(String title, List<Version> dropped, Function<Version, List<String>> names) {
        if (dropped.stream().anyMatch(version -> !names.apply(version).isEmpty())) {
            terminal()
                    .print(title
                            + (dryRun ? " that would go: " : " that are gone: ")
                            + StatusCommand.shortened(
                                    dropped.stream().map(names).flatMap(List::stream)));
        }
    }
}
