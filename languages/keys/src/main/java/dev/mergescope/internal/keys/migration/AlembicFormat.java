package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.model.EntryReference;
import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.model.Numbering;
import dev.mergescope.internal.keys.model.UniqueKey;
import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Alembic's revisions. A history may have one head for each branch label. */
public final class AlembicFormat implements KeyFormat {
    private static final String TYPE = "AlembicRevision";
    private static final Pattern PATH = Pattern.compile(
            "((?:.*/)?(?:\\w*versions|revisions)/).*\\.py|((?:.*/)?(?:alembic\\w*|migrations?)/)[^/]*\\.py");

    @Override
    public String ruleFile() {
        return "migrations";
    }

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return path.endsWith(".py") && PATH.matcher(path).matches()
                ? Optional.of(AlembicRevision.PARSER)
                : Optional.empty();
    }

    private static String rootOf(String path) {
        Matcher parts = PATH.matcher(path);
        return parts.matches() ? Objects.requireNonNullElse(parts.group(1), parts.group(2)) : "";
    }

    private Map<String, List<String>> byRoot(FileTree tree) {
        return tree.derived(
                PATH, () -> candidatesIn(tree).stream().collect(Collectors.groupingBy(AlembicFormat::rootOf)));
    }

    private AlembicHistory history(FileTree tree, String root) {
        return tree.derived(
                List.of(TYPE, root), () -> AlembicHistory.of(tree, byRoot(tree).getOrDefault(root, List.of())));
    }

    @Override
    public Collection<String> scopeOf(FileTree tree, Set<String> changed) {
        return changed.stream()
                .map(AlembicFormat::rootOf)
                .distinct()
                .flatMap(root -> byRoot(tree).getOrDefault(root, List.of()).stream())
                .toList();
    }

    @Override
    public List<KeyedEntry> entries(FileTree tree, String path) {
        String root = rootOf(path);
        AlembicHistory history = history(tree, root);
        AlembicRevision revision = history.byPath().get(path);
        FileEntries entries = new FileEntries(path);
        if (revision == null) {
            return List.of();
        }
        FileEntries.Draft entry = entries.add(TYPE, "", revision.line(), "the revision " + revision.id())
                .with("name", FilePaths.name(path))
                .with("version", revision.id())
                .taking(new UniqueKey(
                        KeyRule.DUPLICATE_MIGRATION_VERSION, root, revision.id(), "both have the same id"));
        Optional.ofNullable(history.heads().get(path))
                .ifPresent(labels -> entry.taking(new UniqueKey(
                        KeyRule.MULTIPLE_HEADS, root, labels, "both are heads, so one must revise the other")));
        // Without a first revision, the folder continues a history that a package brings.
        boolean whole = history.complete()
                && history.byPath().values().stream()
                        .anyMatch(other -> other.parents().isEmpty());
        for (DataNode parent : Stream.concat(revision.parents().stream(), revision.dependencies().stream())
                .toList()) {
            String id = String.valueOf(parent.value());
            String written = "the revision " + id;
            entries.add(
                            "MigrationParent",
                            id,
                            parent.line(),
                            revision.parents().contains(parent) ? "a down_revision" : "a dependency")
                    .in(entry.id())
                    .referring(Stream.concat(
                                    Stream.of(root),
                                    byRoot(tree).keySet().stream().sorted())
                            .flatMap(some -> Stream.ofNullable(
                                    history(tree, some).pathsById().get(id)))
                            .findFirst()
                            .map(file ->
                                    EntryReference.found(KeyRule.MISSING_PARENT, written, KeyedIds.of(TYPE, file, "")))
                            .orElseGet(() -> EntryReference.notFound(
                                    KeyRule.MISSING_PARENT,
                                    written,
                                    whole && revision.parents().contains(parent),
                                    Set.of())));
        }
        return entries.toList();
    }

    /** Only for teams that number their revisions, and not for a hash that happens to have no letter. */
    @Override
    public Optional<String> nextFree(KeyedEntry entry, UniqueKey key, List<KeyedEntry> taken) {
        List<String> ids = taken.stream()
                .filter(other ->
                        other.type().equals(TYPE) && rootOf(other.path()).equals(key.scope()))
                .map(other -> other.text("version"))
                .toList();
        return Numbering.afterAll(ids.stream())
                .filter(next -> ids.stream().allMatch(id -> id.matches("\\d+")))
                .map(next -> "the next free id is " + next);
    }
}
