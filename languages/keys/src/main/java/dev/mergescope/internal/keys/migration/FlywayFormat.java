package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.liquibase.Changelog;
import dev.mergescope.internal.keys.model.Definition;
import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.Numbering;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.tree.Fixtures;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Versioned migrations, in SQL and as classes. Repeatable, undo and baseline scripts take no version of that series. */
public final class FlywayFormat implements KeyFormat {
    private static final Pattern SCRIPT = Pattern.compile("V(" + FlywayVersion.SYNTAX + ")(__.*)?\\.(?i:sql)");
    private static final Pattern CLASS =
            Pattern.compile("V(" + FlywayVersion.SYNTAX + ")__.*(?<!Test|Tests|IT|Spec)\\.(?:java|kt|scala|groovy)");
    private static final Pattern OWN_VERSION =
            Pattern.compile("getVersion\\(\\)[^}]*?fromVersion\\(\"(" + FlywayVersion.SYNTAX + ")\"\\)");

    private static final FileParser<FlywayVersion> CLASSES = (path, text) -> !text.contains("igrat")
            ? Optional.empty()
            : OWN_VERSION
                    .matcher(text)
                    .results()
                    .findFirst()
                    .map(own -> FlywayVersion.of(own.group(1)))
                    .or(() -> versionIn(CLASS.matcher(FilePaths.name(path))));

    /** A migration that a landing adds, and the trunk's highest in the same set. */
    public record OutOfOrder(KeyedEntry added, KeyedEntry highest) {}

    private static Optional<FlywayVersion> versionIn(Matcher name) {
        return name.matches() ? Optional.of(FlywayVersion.of(name.group(1))) : Optional.empty();
    }

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        if (!path.startsWith("V", path.lastIndexOf('/') + 1)) {
            return Optional.empty();
        }
        String name = FilePaths.name(path);
        if (SCRIPT.matcher(name).matches()) {
            return Optional.of(FileParser.BY_NAME);
        }
        return CLASS.matcher(name).matches() ? Optional.of(CLASSES) : Optional.empty();
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return FlywaySettings.parserOf(change.path())
                        .filter(parser -> trees.differs(parser, change))
                        .isPresent()
                || KeyFormat.super.isAffectedBy(change, trees)
                || (parserOf(change.path()).isPresent() && trees.differs(Changelog.FORMATTED_SQL, change));
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        return FlywayLocations.usualLocationOf(path);
    }

    @Override
    public List<KeyedEntry> read(FileTree tree, String path) {
        FileEntries entries = new FileEntries(path);
        versionOf(tree, path).ifPresent(version -> {
            KeyedEntry entry = entries.add("FlywayMigration", "", 1, FilePaths.name(path))
                    .with("name", FilePaths.name(path))
                    .with("version", version.written());
            String clause = "version " + version.normal() + " is taken twice";
            setsOf(tree, path)
                    .forEach(set -> entry.defining(KeyRule.DUPLICATE_MIGRATION_VERSION, set, version.normal(), clause));
        });
        return entries.toList();
    }

    /** Some teams name Liquibase's scripts in Flyway's way. */
    private static Optional<FlywayVersion> versionOf(FileTree tree, String path) {
        return versionIn(SCRIPT.matcher(FilePaths.name(path)))
                .or(() -> tree.read(CLASSES, path))
                .filter(version -> !tree.parse(Changelog.FORMATTED_SQL, path).isRecognised());
    }

    private Set<String> setsOf(FileTree tree, String path) {
        Map<String, Set<String>> sets = tree.derived(this, "sets", () -> {
            Map<String, FlywayVersion> migrations = new TreeMap<>();
            filesIn(tree).stream()
                    .filter(file -> !tree.standsAlone(file))
                    .forEach(file -> versionOf(tree, file).ifPresent(version -> migrations.put(file, version)));
            return FlywayLocations.setsOf(migrations, FlywaySettings.in(tree));
        });
        return sets.getOrDefault(path, Set.of());
    }

    @Override
    public Optional<String> omission(FileTree tree, String path) {
        if (!FlywaySettings.areReadable(tree)) {
            return Optional.of("Flyway's locations are guessed, since a file that may set them cannot be read");
        }
        return setsOf(tree, path).stream()
                .filter(FlywayLocations::isGuessed)
                .findAny()
                .map(set -> "subfolders that repeat each other's Flyway versions are taken for separate locations");
    }

    @Override
    public Optional<String> nextFree(KeyedEntry entry, List<KeyedEntry> taken) {
        return highest(taken, entry)
                .map(highest -> "the next free version is " + Numbering.after(highest.text("version")));
    }

    /** Test data often takes a very high version, to run last. */
    private static Optional<KeyedEntry> highest(List<KeyedEntry> migrations, KeyedEntry inSetOf) {
        Set<String> sets = inSetOf.definitions().stream().map(Definition::scope).collect(Collectors.toSet());
        return migrations.stream()
                .filter(other -> other.definitions().stream().anyMatch(key -> sets.contains(key.scope())))
                .max(Comparator.comparing((KeyedEntry other) -> !Fixtures.isFixture(other.path()))
                        .thenComparing(FlywayFormat::writtenIn)
                        .thenComparing(other -> other.text("version")));
    }

    private static FlywayVersion writtenIn(KeyedEntry migration) {
        return FlywayVersion.of(migration.text("version"));
    }

    /** The migrations that a landing adds, and that Flyway refuses on a database which is at the trunk's state. */
    public List<OutOfOrder> outOfOrder(FileTree trunk, FileTree landed) {
        List<String> allowing = FlywaySettings.in(landed).entrySet().stream()
                .filter(file -> file.getValue().outOfOrder() && !Fixtures.isFixture(file.getKey()))
                .map(file -> FlywayLocations.moduleOf(file.getKey()))
                .toList();
        Map<Boolean, List<KeyedEntry>> byApplied = entries(landed, filesIn(landed))
                .filter(entry -> !Fixtures.isFixture(entry.path()))
                .collect(Collectors.partitioningBy(entry -> filesIn(trunk).contains(entry.path())));
        Set<Definition> used = entries(trunk, filesIn(trunk))
                .flatMap(entry -> entry.definitions().stream())
                .collect(Collectors.toSet());
        return byApplied.getOrDefault(false, List.of()).stream()
                .filter(added -> Collections.disjoint(used, added.definitions())
                        && allowing.stream().noneMatch(added.path()::startsWith))
                .flatMap(added -> highest(byApplied.getOrDefault(true, List.of()), added)
                        .filter(top -> writtenIn(top).compareTo(writtenIn(added)) > 0)
                        .map(top -> new OutOfOrder(added, top))
                        .stream())
                .toList();
    }
}
