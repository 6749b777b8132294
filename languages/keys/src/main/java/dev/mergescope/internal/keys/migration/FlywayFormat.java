package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.liquibase.Changelog;
import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.Numbering;
import dev.mergescope.internal.keys.model.UniqueKey;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Versioned migrations, in SQL and as classes. Repeatable, undo and baseline scripts take no version of that series. */
public final class FlywayFormat implements KeyFormat {
    private static final Pattern SCRIPT = Pattern.compile("V(" + FlywayVersion.SYNTAX + ")(__.*)?\\.(?i:sql)");
    private static final Pattern CLASS =
            Pattern.compile("V(" + FlywayVersion.SYNTAX + ")__.*(?<!Test|Tests|IT|Spec)\\.(?:java|kt|scala|groovy)");
    private static final Pattern OWN_VERSION =
            Pattern.compile("getVersion\\(\\)[^}]{0,200}?fromVersion\\(\"(" + FlywayVersion.SYNTAX + ")\"\\)");

    private static final FileParser<FlywayVersion> SCRIPTS = FileParser.ofName(name -> versionIn(SCRIPT.matcher(name)));
    private static final FileParser<FlywayVersion> CLASSES = (name, text) -> !text.contains("igrat")
            ? Optional.empty()
            : OWN_VERSION
                    .matcher(text)
                    .results()
                    .findFirst()
                    .map(own -> FlywayVersion.of(own.group(1)))
                    .or(() -> versionIn(CLASS.matcher(name)));

    /** A migration that a landing adds, and the trunk's highest in the same set. */
    public record OutOfOrder(KeyedEntry added, KeyedEntry highest, UniqueKey key) {}

    private static Optional<FlywayVersion> versionIn(Matcher name) {
        return name.matches() ? Optional.of(FlywayVersion.of(name.group(1))) : Optional.empty();
    }

    @Override
    public String ruleFile() {
        return "migrations";
    }

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return versionParser(path).map(parser -> parser);
    }

    private static Optional<FileParser<FlywayVersion>> versionParser(String path) {
        if (!path.startsWith("V", path.lastIndexOf('/') + 1)) {
            return Optional.empty();
        }
        String name = FilePaths.name(path);
        if (SCRIPT.matcher(name).matches()) {
            return Optional.of(SCRIPTS);
        }
        return CLASS.matcher(name).matches() ? Optional.of(CLASSES) : Optional.empty();
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        if (!FlywaySettings.mayBeIn(change.path())) {
            return KeyFormat.super.isAffectedBy(change, trees);
        }
        Function<Optional<String>, Object> locations =
                blob -> blob.flatMap(content -> trees.parse(FlywaySettings.PARSER, change.path(), content)
                                .content())
                        .map(FlywaySettings::locations)
                        .orElse(List.of());
        return !locations
                .apply(Optional.ofNullable(change.before()))
                .equals(locations.apply(Optional.ofNullable(change.after())));
    }

    @Override
    public Collection<String> scopeOf(FileTree tree, Set<String> changed) {
        return candidatesIn(tree);
    }

    @Override
    public List<KeyedEntry> entries(FileTree tree, String path) {
        FileEntries entries = new FileEntries(path);
        versionOf(tree, path).ifPresent(version -> {
            FileEntries.Draft entry = entries.add("FlywayMigration", "", 1, FilePaths.name(path))
                    .with("name", FilePaths.name(path))
                    .with("version", version.written());
            sets(tree)
                    .getOrDefault(path, Set.of())
                    .forEach(set -> entry.taking(new UniqueKey(
                            KeyRule.DUPLICATE_MIGRATION_VERSION,
                            set,
                            version.normal(),
                            "both take version " + version.normal())));
        });
        return entries.toList();
    }

    /** Some teams name Liquibase's scripts in Flyway's way. */
    private static Optional<FlywayVersion> versionOf(FileTree tree, String path) {
        return versionParser(path)
                .flatMap(parser -> tree.read(parser, path))
                .filter(version -> !tree.parse(Changelog.FORMATTED_SQL, path).isRecognised());
    }

    private Map<String, Set<String>> sets(FileTree tree) {
        return tree.derived(FlywayLocations.class, () -> {
            Map<String, FlywayVersion> migrations = new TreeMap<>();
            candidatesIn(tree).stream()
                    .filter(path -> !FilePaths.standsAlone(path))
                    .forEach(path -> versionOf(tree, path).ifPresent(version -> migrations.put(path, version)));
            return FlywayLocations.setsOf(migrations, settings(tree));
        });
    }

    private static Map<String, FlywaySettings> settings(FileTree tree) {
        Map<String, FlywaySettings> settings = new TreeMap<>();
        tree.paths().stream()
                .filter(FlywaySettings::mayBeIn)
                .forEach(path -> tree.read(FlywaySettings.PARSER, path).ifPresent(given -> settings.put(path, given)));
        return settings;
    }

    @Override
    public Optional<String> nextFree(KeyedEntry entry, UniqueKey key, List<KeyedEntry> taken) {
        return highest(taken, key)
                .map(highest -> "the next free version is " + Numbering.after(highest.text("version")));
    }

    /** Test data often takes a very high version, to run last. */
    private static Optional<KeyedEntry> highest(List<KeyedEntry> migrations, UniqueKey inSetOf) {
        return migrations.stream()
                .filter(other ->
                        other.keys().stream().anyMatch(key -> key.scope().equals(inSetOf.scope())))
                .max(Comparator.comparing((KeyedEntry other) -> !FilePaths.isFixture(other.path()))
                        .thenComparing(FlywayFormat::writtenIn)
                        .thenComparing(other -> other.text("version")));
    }

    private static FlywayVersion writtenIn(KeyedEntry migration) {
        return FlywayVersion.of(migration.text("version"));
    }

    /** Those of the added migrations that Flyway refuses on a database which is at the trunk's state. */
    public List<OutOfOrder> outOfOrder(FileTree trunk, FileTree landed, Set<String> added) {
        Set<String> allowing = settings(landed).entrySet().stream()
                .filter(file -> file.getValue().outOfOrder() && !FilePaths.isFixture(file.getKey()))
                .map(file -> FlywayLocations.moduleOf(file.getKey()))
                .collect(Collectors.toSet());
        List<KeyedEntry> applied = entries(landed, candidatesIn(trunk)).stream()
                .filter(entry -> !FilePaths.isFixture(entry.path()))
                .toList();
        Set<String> usedKeys = entries(trunk, candidatesIn(trunk)).stream()
                .flatMap(entry -> entry.keys().stream())
                .map(UniqueKey::id)
                .collect(Collectors.toSet());
        return entries(landed, added).stream()
                .filter(entry ->
                        !FilePaths.isFixture(entry.path()) && allowing.stream().noneMatch(entry.path()::startsWith))
                .flatMap(entry -> entry.keys().stream()
                        .filter(key -> !usedKeys.contains(key.id()))
                        .flatMap(key -> highest(applied, key)
                                .filter(top -> writtenIn(top).compareTo(writtenIn(entry)) > 0)
                                .map(top -> new OutOfOrder(entry, top, key))
                                .stream())
                        .limit(1))
                .toList();
    }
}
