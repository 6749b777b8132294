package dev.mergescope.internal.cli;

import dev.mergescope.Conflict;
import dev.mergescope.History;
import dev.mergescope.MergeResult;
import dev.mergescope.MergeStrategy;
import dev.mergescope.MergescopeException;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.TypeGraph;
import dev.mergescope.history.HistoryFile;
import dev.mergescope.internal.analysis.Sentences;
import dev.mergescope.internal.store.NearestName;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        description = "Print the merged model of two versions, as export does.",
        footer = {
            "  mergescope merge main feature/pay",
            "  mergescope merge M2 M3 --prefer deletion --keep c4",
            "",
            "Where attribute values clash, it takes A's, names each clash and exits with 1."
        })
final class MergeCommand extends StoreCommand {
    @Parameters(index = "0", paramLabel = "A", description = "A name, a ref or a commit id.")
    String left;

    @Parameters(index = "1", paramLabel = "B", description = "The other version.")
    String right;

    @Option(
            names = "--prefer",
            paramLabel = "SIDE",
            description = "What prevails in a conflict: deletion (default) or insertion.")
    MergeStrategy.Resolution prefer = MergeStrategy.Resolution.DELETION;

    @Option(
            names = "--keep",
            paramLabel = "NODE",
            description = "Decide this node's conflicts for insertion. Repeatable.")
    Set<String> keep = new LinkedHashSet<>();

    @Option(
            names = "--base",
            paramLabel = "VERSION",
            description = "The base (default: the latest common predecessor whose name sorts first).")
    Optional<String> base = Optional.empty();

    @Mixin
    OutputOption output;

    @Override
    void checkOptions() {
        output.check();
    }

    @Override
    int run(OpenStore store) throws IOException {
        MultiVersionModel model = store.model();
        MergeResult result = base.isEmpty()
                ? model.merge(left, right, this::decide)
                : model.merge(left, right, base.get(), this::decide);
        checkKept(result, model);
        History merged = ExportCommand.snapshot(
                result.merge().left() + "+" + result.merge().right(), result.model(), TypeGraph.EMPTY);
        output.write(terminal(), out -> HistoryFile.write(merged, out));
        result.conflicts()
                .forEach(conflict -> terminal()
                        .note("conflict: " + conflict.message() + "; the "
                                + decide(conflict).name().toLowerCase(Locale.ROOT) + " stands"));
        result.clashes()
                .forEach(clash -> terminal()
                        .note("clash: " + clash.attribute() + " of " + clash.node() + " is "
                                + Sentences.value(clash.left()) + " in " + left + " and "
                                + Sentences.value(clash.right())
                                + " in " + right + "; took the first"));
        return result.clashes().isEmpty() ? Main.CLEAN : Main.FINDINGS;
    }

    private MergeStrategy.Resolution decide(Conflict conflict) {
        return keep.contains(conflict.node()) ? MergeStrategy.Resolution.INSERTION : prefer;
    }

    private void checkKept(MergeResult result, MultiVersionModel model) {
        Set<String> inConflict = result.conflicts().stream().map(Conflict::node).collect(Collectors.toSet());
        for (String node : keep) {
            if (Stream.of(left, right, result.merge().base()).noneMatch(version -> model.contains(version, node))) {
                throw new MergescopeException("--keep names \"" + node + "\", which neither side nor their base has"
                        + NearestName.hint(node, inConflict));
            }
            if (!inConflict.contains(node)) {
                terminal().warn("--keep changes nothing for \"" + node + "\", which is in no conflict");
            }
        }
    }
}
