package dev.mergescope.internal.keys.liquibase;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.model.Numbering;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A changeset's identity is its id, its author and its file's path, for which a logical path may stand. */
public final class LiquibaseFormat implements KeyFormat {
    private static final String CHANGESET = "LiquibaseChangeset";
    private static final Set<String> INCLUDABLE = Set.of("xml", "yaml", "yml", "json", "sql", "csv");

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return changelogParser(path).map(parser -> parser);
    }

    private static Optional<FileParser<Changelog>> changelogParser(String path) {
        return switch (FilePaths.extension(path)) {
            case "sql" -> Optional.of(Changelog.FORMATTED_SQL);
            case "xml", "yaml", "yml", "json" ->
                path.endsWith("pom.xml") ? Optional.empty() : Optional.of(Changelog.STRUCTURED);
            default -> Optional.empty();
        };
    }

    private static Changelog changelog(FileTree tree, String path) {
        return changelogParser(path)
                .flatMap(parser -> tree.read(parser, path))
                .orElseGet(() -> new Changelog(List.of(), List.of()));
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return ((change.before() == null || change.after() == null)
                        && INCLUDABLE.contains(FilePaths.extension(change.path())))
                || KeyFormat.super.isAffectedBy(change, trees);
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        // Includes decide which files with a logical path share their ids.
        return changelog(tree, path).changesets().stream()
                        .allMatch(own -> own.logicalPath().isEmpty())
                ? path
                : "";
    }

    @Override
    public List<KeyedEntry> read(FileTree tree, String path) {
        FileEntries entries = new FileEntries(path);
        Changelog changelog = changelog(tree, path);
        Map<String, List<Changelog.Changeset>> namesakes =
                changelog.changesets().stream().collect(Collectors.groupingBy(LiquibaseFormat::identityOf));
        for (Changelog.Changeset changeset : changelog.changesets()) {
            String identity = identityOf(changeset);
            String clause = "the changeset " + changeset.id() + " by " + changeset.author() + " is defined twice";
            KeyedEntry entry = entries.add(CHANGESET, identity + changeset.start(), changeset.line(), "")
                    .with("name", changeset.id())
                    .with("author", changeset.author());
            // Files with one logical path may be alternatives, unless one changelog includes them both.
            for (String scope : changeset.logicalPath().isEmpty() ? Set.of(path) : rootsOf(tree, path)) {
                ChangesetFilter.runsOf(
                                changeset,
                                namesakes.getOrDefault(identity, List.of()),
                                tree.shared().edition())
                        .forEach(run -> entry.defining(KeyRule.DUPLICATE_CHANGESET, scope, identity + run, clause));
            }
        }
        for (Changelog.Include include : changelog.includes()) {
            if (include.isFolder() || INCLUDABLE.contains(FilePaths.extension(include.path()))) {
                String phrase = (include.element().startsWith("i") ? "an " : "a ") + include.element();
                KeyReference file = reference(tree, path, include);
                entries.add("LiquibaseInclude", include.path(), include.line(), phrase, KeyedIds.ofFile(path), file)
                        .with("name", include.path());
            }
        }
        return entries.toList();
    }

    private static String identityOf(Changelog.Changeset changeset) {
        return changeset.logicalPath() + "::" + changeset.id() + "::" + changeset.author();
    }

    private static KeyReference reference(FileTree tree, String path, Changelog.Include include) {
        return targetOf(tree, path, include)
                .map(target -> KeyReference.found(
                        KeyRule.MISSING_INCLUDE,
                        include.path(),
                        include.isFolder() ? KeyedIds.ofFolder(target) : KeyedIds.ofFile(target)))
                .orElseGet(() -> KeyReference.notFound(
                        KeyRule.MISSING_INCLUDE, include.path(), isCertainlyMissing(tree, path, include), Set.of()));
    }

    private static String onSearchPath(Changelog.Include include) {
        return FilePaths.resolve("", include.path().replaceFirst("^classpath\\*?:", ""));
    }

    /** Where the path leads from the changelog's own folder or, unless it is relative, from each folder above. */
    private static List<String> placesOf(String path, Changelog.Include include) {
        List<String> places =
                new ArrayList<>(List.of(FilePaths.resolve(FilePaths.folder(path), onSearchPath(include))));
        for (String folder = FilePaths.folder(path);
                !folder.isEmpty() && !include.relative();
                folder = FilePaths.parent(folder)) {
            places.add(FilePaths.resolve(FilePaths.parent(folder), onSearchPath(include)));
        }
        return places;
    }

    private static Optional<String> targetOf(FileTree tree, String path, Changelog.Include include) {
        if (include.isFolder()) {
            return placesOf(path, include).stream()
                    .map(place -> place + "/")
                    .filter(folder -> tree.pathsBelow(folder).stream()
                            .anyMatch(file -> INCLUDABLE.contains(FilePaths.extension(file))))
                    .findFirst();
        }
        // All modules' resources share one class path, on which even a relative path is looked up.
        String onClassPath = include.relative()
                ? FilePaths.inModule(placesOf(path, include).get(0))
                        .map(FilePaths.InModule::rest)
                        .orElse("")
                : onSearchPath(include);
        return placesOf(path, include).stream()
                .filter(place -> tree.blob(place).isPresent())
                .findFirst()
                .or(() -> tree.pathsEndingWith(onClassPath)
                        .filter(other -> FilePaths.inModule(other)
                                        .filter(layout -> layout.rest().equals(onClassPath))
                                        .isPresent()
                                && !tree.isFixture(other))
                        .min(FilePaths.nearestTo(path)));
    }

    /** A library may bring a changelog, but hardly into a folder that has the project's own. */
    private static boolean isCertainlyMissing(FileTree tree, String path, Changelog.Include include) {
        List<String> places = placesOf(path, include);
        return !tree.isPartial()
                && !include.isFolder()
                && places.stream().noneMatch(tree::mayHide)
                && (include.relative() || onSearchPath(include).contains("/"))
                && places.stream()
                        .anyMatch(place -> tree.pathsBelow(FilePaths.folder(place)).stream()
                                .anyMatch(file -> FilePaths.folder(file).equals(FilePaths.folder(place))));
    }

    /** The changelogs that include this one, however indirectly, and that nothing includes. */
    private Set<String> rootsOf(FileTree tree, String path) {
        Map<String, List<String>> includers = tree.derived(this, "includers", () -> includers(tree));
        Set<String> roots = new TreeSet<>();
        Set<String> seen = new HashSet<>(Set.of(path));
        Deque<String> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            String next = open.remove();
            if (!includers.containsKey(next)) {
                roots.add(next);
            }
            includers.getOrDefault(next, List.of()).stream().filter(seen::add).forEach(open::add);
        }
        return roots.isEmpty() ? Set.of(path) : roots;
    }

    private Map<String, List<String>> includers(FileTree tree) {
        Map<String, List<String>> includers = new HashMap<>();
        for (String path : filesIn(tree)) {
            for (Changelog.Include include : changelog(tree, path).includes()) {
                targetOf(tree, path, include).stream()
                        .filter(target -> !include.conditional())
                        .flatMap(target -> include.isFolder() ? tree.pathsBelow(target).stream() : Stream.of(target))
                        .filter(target -> !target.equals(path))
                        .forEach(target -> includers
                                .computeIfAbsent(target, key -> new ArrayList<>())
                                .add(path));
            }
        }
        return includers;
    }

    @Override
    public Optional<String> nextFree(KeyedEntry entry, List<KeyedEntry> taken) {
        // Ids such as 20240101-3 count on behind their prefix.
        String prefix = entry.text("name").replaceFirst("\\d+$", "");
        return Numbering.afterAll(taken.stream()
                        .filter(other -> other.type().equals(CHANGESET)
                                && other.text("name").startsWith(prefix))
                        .map(other -> other.text("name").substring(prefix.length())))
                .map(next -> "the next free id is " + prefix + next);
    }
}
