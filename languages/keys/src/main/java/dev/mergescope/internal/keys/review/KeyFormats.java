package dev.mergescope.internal.keys.review;

import dev.mergescope.internal.keys.config.ConfigFormat;
import dev.mergescope.internal.keys.liquibase.LiquibaseFormat;
import dev.mergescope.internal.keys.migration.AlembicFormat;
import dev.mergescope.internal.keys.migration.DjangoFormat;
import dev.mergescope.internal.keys.migration.FlywayFormat;
import dev.mergescope.internal.keys.migration.RailsFormat;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.proto.ProtoFormat;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.List;
import java.util.Optional;

/** All formats that are read. */
public final class KeyFormats {
    public static final ConfigFormat CONFIG = new ConfigFormat();
    public static final FlywayFormat FLYWAY = new FlywayFormat();
    public static final List<KeyFormat> ALL = List.of(
            FLYWAY,
            new RailsFormat(),
            new DjangoFormat(),
            new AlembicFormat(),
            new LiquibaseFormat(),
            new ProtoFormat(),
            CONFIG);

    private KeyFormats() {}

    /** Why the blob cannot be read, unless it is a fixture. */
    public static Optional<UnreadableText> failureOf(FileTrees trees, String path, String blob) {
        return ALL.stream()
                .flatMap(format -> format.parserOf(path).stream())
                .filter(parser -> !FilePaths.isFixture(path))
                .flatMap(parser -> trees.parse(parser, path, blob).failure().stream())
                .findFirst();
    }

    /** The entries of a file in all formats, with all keys of a configuration file. */
    static List<KeyedEntry> entriesOf(FileTree tree, String path) {
        return ALL.stream()
                .filter(format ->
                        format.parserOf(path).isPresent() && tree.blob(path).isPresent())
                .flatMap(format ->
                        (format.spansFiles() ? format.entries(tree, path) : CONFIG.allEntries(tree, path)).stream())
                .toList();
    }
}
