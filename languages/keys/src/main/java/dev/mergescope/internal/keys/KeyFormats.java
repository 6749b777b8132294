package dev.mergescope.internal.keys;

import dev.mergescope.Location;
import dev.mergescope.internal.keys.config.ConfigFormat;
import dev.mergescope.internal.keys.liquibase.LiquibaseFormat;
import dev.mergescope.internal.keys.migration.AlembicFormat;
import dev.mergescope.internal.keys.migration.DjangoFormat;
import dev.mergescope.internal.keys.migration.FlywayFormat;
import dev.mergescope.internal.keys.migration.RailsFormat;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.proto.ProtoFormat;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All formats that are read. */
final class KeyFormats {
    static final ConfigFormat CONFIG = new ConfigFormat();
    static final FlywayFormat FLYWAY = new FlywayFormat();
    static final List<KeyFormat> ALL = List.of(
            FLYWAY,
            new RailsFormat(),
            new DjangoFormat(),
            new AlembicFormat(),
            new LiquibaseFormat(),
            new ProtoFormat(),
            CONFIG);

    private KeyFormats() {}

    static Stream<FileParser<?>> parsersOf(String path) {
        return ALL.stream().flatMap(format -> format.parserOf(path).stream());
    }

    static boolean reads(FileTrees trees, String path, @Nullable String blob) {
        return parsersOf(path).anyMatch(parser -> trees.mayRead(parser, path, blob));
    }

    /** Why a file of the tree cannot be read. */
    static Optional<UnreadableText> failureOf(FileTree tree, String path) {
        return parsersOf(path)
                .flatMap(parser -> tree.parse(parser, path).failure().stream())
                .findFirst();
    }

    /** Of a configuration file, only the keys that are repeated. */
    static Stream<KeyedEntry> entriesOf(FileTree tree, String path) {
        return ALL.stream().flatMap(format -> format.entries(tree, path).stream());
    }

    /** Leads from the id of a node to its entry and its line, which the store does not hold. */
    static Optional<KeyedEntry> entry(FileTree tree, String id) {
        String path = KeyedIds.pathOf(id);
        Map<String, KeyedEntry> byId = tree.derived(
                KeyFormats.class,
                path,
                () -> Stream.concat(entriesOf(tree, path), CONFIG.allEntries(tree, path).stream())
                        .collect(Collectors.toMap(KeyedEntry::id, entry -> entry, (first, same) -> first)));
        return Optional.ofNullable(byId.get(id));
    }

    /** Nothing if the tree lacks the node, or it is an edge, a key or a folder. */
    static Optional<Location> locate(FileTree tree, String id) {
        if (!id.startsWith(KeyedIds.PREFIX)) {
            return Optional.empty();
        }
        String path = KeyedIds.pathOf(id);
        return (id.equals(KeyedIds.ofFile(path))
                        ? tree.blob(path).map(blob -> 1)
                        : entry(tree, id).map(KeyedEntry::line))
                .map(line -> new Location(tree.commit(), path, line));
    }

    static Stream<KeyReference> referencesIn(FileTree tree, Collection<String> paths) {
        return paths.stream().flatMap(path -> entriesOf(tree, path)).flatMap(entry -> entry.reference().stream());
    }
}
