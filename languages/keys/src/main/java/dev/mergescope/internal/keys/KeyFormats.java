package dev.mergescope.internal.keys;

import dev.mergescope.Location;
import dev.mergescope.internal.keys.config.AnchorFormat;
import dev.mergescope.internal.keys.config.ConfigFormat;
import dev.mergescope.internal.keys.config.TeamKeyFormat;
import dev.mergescope.internal.keys.contract.AndroidFormat;
import dev.mergescope.internal.keys.contract.CargoFormat;
import dev.mergescope.internal.keys.contract.GoModulesFormat;
import dev.mergescope.internal.keys.contract.GraphQlFormat;
import dev.mergescope.internal.keys.contract.NodeLockFormat;
import dev.mergescope.internal.keys.contract.OpenApiFormat;
import dev.mergescope.internal.keys.contract.ThriftFormat;
import dev.mergescope.internal.keys.liquibase.LiquibaseFormat;
import dev.mergescope.internal.keys.migration.AlembicFormat;
import dev.mergescope.internal.keys.migration.DjangoFormat;
import dev.mergescope.internal.keys.migration.FlywayFormat;
import dev.mergescope.internal.keys.migration.NumberedSqlFormat;
import dev.mergescope.internal.keys.migration.RailsFormat;
import dev.mergescope.internal.keys.migration.SchemaFormat;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.proto.ProtoFormat;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.tree.KeysEdition;
import dev.mergescope.internal.keys.wiring.BuildLogicFormat;
import dev.mergescope.internal.keys.wiring.DaggerFormat;
import dev.mergescope.internal.keys.wiring.EnumFormat;
import dev.mergescope.internal.keys.wiring.ImmutablesFormat;
import dev.mergescope.internal.keys.wiring.MapStructFormat;
import dev.mergescope.internal.keys.wiring.ServicesFormat;
import dev.mergescope.internal.keys.wiring.SpringFormat;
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
    private static final RailsFormat RAILS = new RailsFormat();
    private static final NumberedSqlFormat NUMBERED = new NumberedSqlFormat();

    private static final List<KeyFormat> OF_FIRST_EDITION = List.of(
            FLYWAY,
            RAILS,
            DjangoFormat.inUsualFolders(),
            new AlembicFormat(),
            new LiquibaseFormat(),
            new ProtoFormat(),
            CONFIG);

    static final List<KeyFormat> BUILT_IN = Stream.concat(
                    OF_FIRST_EDITION.stream(),
                    Stream.of(
                            NUMBERED,
                            DjangoFormat.inOtherFolders(),
                            new SchemaFormat(FLYWAY),
                            new SchemaFormat(RAILS),
                            new SchemaFormat(NUMBERED),
                            new AnchorFormat(),
                            new OpenApiFormat(),
                            new GraphQlFormat(),
                            new ThriftFormat(),
                            new AndroidFormat(),
                            new NodeLockFormat(),
                            new CargoFormat(),
                            new GoModulesFormat(),
                            new SpringFormat(),
                            new DaggerFormat(),
                            new EnumFormat(),
                            new ImmutablesFormat(),
                            new MapStructFormat(),
                            new ServicesFormat(),
                            new BuildLogicFormat()))
            .toList();

    private KeyFormats() {}

    static List<KeyFormat> of(FileTrees trees) {
        if (trees.teamKeys().isEmpty()) {
            return trees.edition() == KeysEdition.FIRST ? OF_FIRST_EDITION : BUILT_IN;
        }
        return Stream.concat(BUILT_IN.stream(), trees.teamKeys().stream().map(TeamKeyFormat::new))
                .toList();
    }

    /** Those that can have entries before or after a change. */
    static List<KeyFormat> applyingTo(FileTrees trees, @Nullable String before, String after) {
        return of(trees).stream()
                .filter(format ->
                        (before != null && format.appliesTo(trees.of(before))) || format.appliesTo(trees.of(after)))
                .toList();
    }

    static Stream<FileParser<?>> parsersOf(FileTrees trees, String path) {
        return of(trees).stream().flatMap(format -> format.parserOf(path).stream());
    }

    /** Whether the file is one of some format's. */
    static boolean isRead(FileTrees trees, String path, @Nullable String blob) {
        return parsersOf(trees, path).anyMatch(parser -> trees.mayRead(parser, path, blob));
    }

    /** The same for the formats that stand for a checker, so that no file of code is opened to tell. */
    static boolean isChecked(FileTrees trees, String path, @Nullable String blob) {
        return of(trees).stream()
                .filter(format -> format.standsForChecker(path))
                .flatMap(format -> format.parserOf(path).stream())
                .anyMatch(parser -> trees.mayRead(parser, path, blob));
    }

    /** Why a file of the tree cannot be read. */
    static Optional<UnreadableText> failureOf(FileTree tree, String path) {
        return failuresOf(tree.shared(), path, tree.blob(path).orElse(null)).findFirst();
    }

    static Stream<UnreadableText> failuresOf(FileTrees trees, String path, @Nullable String blob) {
        return parsersOf(trees, path)
                .flatMap(parser -> trees.parse(parser, path, blob).failure().stream())
                .filter(failure -> failure.kind() != UnreadableText.Kind.TOLD_ELSEWHERE);
    }

    /** Of a configuration file, only the keys that are repeated. */
    static Stream<KeyedEntry> entriesOf(FileTree tree, String path) {
        return of(tree.shared()).stream().flatMap(format -> format.entries(tree, path).stream());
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
