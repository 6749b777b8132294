package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.syntax.PythonSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Migrations that name their parents. The files of a unit are one history, which may have one head. */
abstract class RevisionFormat implements KeyFormat {
    private final String type;
    private final Pattern paths;
    private final FileParser<Revision> parser;

    RevisionFormat(String type, Pattern paths, FileParser<Revision> parser) {
        this.type = type;
        this.paths = paths;
        this.parser = parser;
    }

    /** What other histories call this one; empty where an id alone names a revision. */
    abstract String labelOf(FileTree tree, String unit);

    /** Gives the entry the attributes and keys of this tool. */
    abstract void describe(KeyedEntry entry, String path, Revision revision, String label);

    /** Whether a revision may be hidden in or beside this file, which shows none or shows it as given. */
    abstract boolean mayHideRevision(FileTree tree, String path, boolean showsOne);

    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return path.endsWith(".py") && paths.matcher(path).matches() ? Optional.of(parser) : Optional.empty();
    }

    private RevisionHistory history(FileTree tree, String unit) {
        return tree.derived(this, "history of " + unit, () -> {
            SortedMap<String, Revision> byPath = new TreeMap<>();
            boolean complete = true;
            for (String path : filesByUnit(tree).getOrDefault(unit, List.of())) {
                Optional<Revision> read = tree.read(parser, path);
                read.filter(revision -> !revision.id().equals(PythonSyntax.COMPUTED))
                        .ifPresent(revision -> byPath.put(path, revision));
                complete &= read.map(Revision::literal)
                                .orElse(!tree.parse(parser, path).isRecognised())
                        && !mayHideRevision(tree, path, read.isPresent());
            }
            return new RevisionHistory(labelOf(tree, unit), byPath, complete);
        });
    }

    @Override
    public List<KeyedEntry> read(FileTree tree, String path) {
        FileEntries entries = new FileEntries(path);
        String unit = unitOf(tree, path);
        RevisionHistory history = history(tree, unit);
        Revision revision = history.byPath.get(path);
        if (revision == null) {
            return List.of();
        }
        KeyedEntry entry =
                entries.add(type, "", revision.line(), FilePaths.name(path)).with("owner", unit);
        describe(entry, path, revision, history.label);
        String clause =
                (history.label.isEmpty() ? unit : "the app " + history.label) + " has more than one last migration";
        history.asHead(path, revision)
                .ifPresent(labels -> entry.defining(KeyRule.MULTIPLE_HEADS, unit, labels, clause));
        for (Revision.Link link : history.isReplaced(revision) ? List.<Revision.Link>of() : revision.links()) {
            if (link.relation() == Revision.Relation.PARENT || link.relation() == Revision.Relation.DEPENDENCY) {
                String name = link.history().isEmpty() ? link.id() : link.history() + "." + link.id();
                KeyReference parent = resolve(tree, unit, link, "the migration " + name);
                entries.add("MigrationParent", name, link.line(), "", entry.id(), parent)
                        .with("name", name);
            }
        }
        return entries.toList();
    }

    /** An installed package may have the label of an app in the repository, so only the own history's gaps are certain. */
    private KeyReference resolve(FileTree tree, String unit, Revision.Link link, String phrase) {
        Map<String, List<String>> unitsByLabel = tree.derived(
                this,
                "labels",
                () -> filesByUnit(tree).keySet().stream().collect(Collectors.groupingBy(any -> labelOf(tree, any))));
        Optional<String> file = unitsByLabel.getOrDefault(link.history(), List.of()).stream()
                .sorted(FilePaths.nearestTo(unit))
                .limit(link.history().isEmpty() ? Long.MAX_VALUE : 1)
                .flatMap(other -> history(tree, other).pathOf(link.id()).stream())
                .findFirst();
        if (file.isPresent()) {
            return KeyReference.found(KeyRule.MISSING_PARENT, phrase, KeyedIds.of(type, file.get(), ""));
        }
        RevisionHistory own = history(tree, unit);
        boolean certain = link.relation() == Revision.Relation.PARENT
                && link.history().equals(own.label)
                && own.complete
                && (!own.label.isEmpty() || own.hasFirst())
                && !tree.isPartial()
                && !tree.mayHide(unit + link.id() + ".py");
        return KeyReference.notFound(KeyRule.MISSING_PARENT, phrase, certain, Set.of());
    }

    @Override
    public Optional<String> omission(FileTree tree, String path) {
        RevisionHistory history = history(tree, unitOf(tree, path));
        return history.complete || history.byPath.isEmpty()
                ? Optional.empty()
                : Optional.of("heads are not counted where a migration is computed, unreadable or perhaps excluded");
    }
}
