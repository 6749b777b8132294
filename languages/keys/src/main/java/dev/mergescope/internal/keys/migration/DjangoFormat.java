package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.EntryReference;
import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.model.Numbering;
import dev.mergescope.internal.keys.model.UniqueKey;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Django's migrations. An app may have one leaf, and numbers mean nothing to it. */
public final class DjangoFormat implements KeyFormat {
    private static final String TYPE = "DjangoMigration";
    private static final Pattern PATH = Pattern.compile("(?:.*/)?migrations/[^/_~][^/]*\\.py");

    @Override
    public String ruleFile() {
        return "migrations";
    }

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return path.endsWith(".py") && PATH.matcher(path).matches()
                ? Optional.of(DjangoMigration.PARSER)
                : Optional.empty();
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return parserOf(change.path()).isPresent()
                || FilePaths.name(change.path()).equals("apps.py");
    }

    @Override
    public Collection<String> scopeOf(FileTree tree, Set<String> changed) {
        return changed.stream()
                .map(FilePaths::folder)
                .distinct()
                .flatMap(folder -> byFolder(tree).getOrDefault(folder, List.of()).stream())
                .toList();
    }

    private Map<String, List<String>> byFolder(FileTree tree) {
        return tree.derived(PATH, () -> candidatesIn(tree).stream().collect(Collectors.groupingBy(FilePaths::folder)));
    }

    private DjangoApp app(FileTree tree, String folder) {
        return tree.derived(
                List.of(TYPE, folder),
                () -> DjangoApp.of(tree, folder, byFolder(tree).getOrDefault(folder, List.of())));
    }

    @Override
    public List<KeyedEntry> entries(FileTree tree, String path) {
        String folder = FilePaths.folder(path);
        DjangoApp app = app(tree, folder);
        String name = DjangoApp.nameOf(path);
        DjangoMigration migration = app.migrations().get(name);
        FileEntries entries = new FileEntries(path);
        if (migration != null) {
            FileEntries.Draft entry = entries.add(TYPE, "", migration.line(), FilePaths.name(path))
                    .with("name", name)
                    .with("app", app.label());
            if (app.leaves().contains(name)) {
                entry.taking(new UniqueKey(
                        KeyRule.MULTIPLE_HEADS,
                        folder,
                        "",
                        "both are leaves of the app " + app.label() + ", so one must depend on the other"));
            }
            for (DjangoMigration.Name parent :
                    app.replacedBy().containsKey(name) ? List.<DjangoMigration.Name>of() : migration.dependencies()) {
                entries.add("MigrationParent", parent.app() + "." + parent.name(), parent.line(), "a dependency")
                        .in(entry.id())
                        .referring(resolve(tree, path, parent));
            }
        }
        return entries.toList();
    }

    /** An installed package may have the label of an app in the repository, so only the own app's gaps are certain. */
    private EntryReference resolve(FileTree tree, String path, DjangoMigration.Name parent) {
        String written = "the migration " + parent.app() + "." + parent.name();
        Map<String, List<String>> foldersByLabel = tree.derived(
                DjangoApp.class,
                () -> byFolder(tree).keySet().stream()
                        .collect(Collectors.groupingBy(folder -> DjangoApp.labelOf(tree, folder))));
        Optional<String> folder =
                foldersByLabel.getOrDefault(parent.app(), List.of()).stream().min(FilePaths.nearestTo(path));
        if (folder.isPresent()) {
            DjangoApp app = app(tree, folder.get());
            String name = app.current(parent.name());
            String file = folder.get() + name + ".py";
            if (tree.blob(file).isPresent()) {
                return EntryReference.found(
                        KeyRule.MISSING_PARENT,
                        written,
                        app.migrations().containsKey(name) ? KeyedIds.of(TYPE, file, "") : null);
            }
        }
        boolean certain = folder.equals(Optional.of(FilePaths.folder(path)))
                && !tree.isPartial()
                && !tree.mayHide(folder.get() + parent.name() + ".py");
        return EntryReference.notFound(KeyRule.MISSING_PARENT, written, certain, Set.of());
    }

    @Override
    public Optional<String> nextFree(KeyedEntry entry, UniqueKey key, List<KeyedEntry> taken) {
        return Numbering.afterAll(taken.stream()
                        .filter(other -> other.type().equals(TYPE)
                                && FilePaths.folder(other.path()).equals(key.scope()))
                        .map(other -> other.text("name").replaceFirst("\\D.*", "")))
                .map(next -> "the next free number is " + next);
    }
}
