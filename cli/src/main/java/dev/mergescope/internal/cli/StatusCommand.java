package dev.mergescope.internal.cli;

import dev.mergescope.Origin;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.Encoding;
import dev.mergescope.internal.store.StoredModel;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;
import picocli.CommandLine.Command;

@Command(
        name = "status",
        description = "Tell what the store holds.",
        footer = "  mergescope status --store /var/lib/mergescope")
final class StatusCommand extends StoreCommand {
    private static final int LISTED = 20;

    @Override
    int run(OpenStore store) {
        StoredModel model = store.stored();
        Catalog catalog = model.catalog();
        RoaringBitmap used = model.graph().changes().usedKeys();
        int retired = catalog.retired().getCardinality();
        print("Format", String.valueOf(Encoding.FORMAT));
        print("Source", source(catalog.origin()));
        print(
                "Versions",
                String.format(Locale.ROOT, "%,d", catalog.versionCount())
                        + (retired == 0 ? "" : ", of which the source no longer has " + retired));
        print(
                "Elements",
                Phrases.count(RoaringBitmap.andCardinality(catalog.nodeKeys(), used), "node") + ", "
                        + Phrases.count(RoaringBitmap.andCardinality(catalog.edgeKeys(), used), "edge") + ", "
                        + Phrases.count(RoaringBitmap.andCardinality(catalog.valueKeys(), used), "attribute value"));
        print("Node types", shortened(catalog.usage().nodeTypes().stream()));
        print("Edge types", shortened(catalog.usage().edgeTypes().stream()));
        print("Attributes", shortened(catalog.usage().attributes().stream()));
        print(
                "Tips",
                shortened(model.graph().tips().stream()
                        .mapToObj(model.graph().versions()::get)
                        .flatMap(tip -> tip.refs().isEmpty() ? Stream.of(tip.label()) : tip.refs().stream())));
        return Main.CLEAN;
    }

    private static String source(Origin origin) {
        if (origin.options().isEmpty()) {
            return "a history file";
        }
        return origin.notes().getOrDefault("repository", "")
                + origin.options().entrySet().stream()
                        .map(option ->
                                option.getKey() + ": " + option.getValue().replace('\n', ' '))
                        .collect(Collectors.joining(", ", " (", ")"));
    }

    static String shortened(Stream<String> names) {
        List<String> all = names.sorted().toList();
        String first = String.join(", ", all.subList(0, Math.min(LISTED, all.size())));
        return all.isEmpty() ? "none" : first + (all.size() > LISTED ? " and " + (all.size() - LISTED) + " more" : "");
    }

    private void print(String what, String value) {
        terminal().print(String.format("%-11s %s", what, value));
    }
}
