package dev.mergescope.internal.keys;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.Definition;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.kind.Extraction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The entries that a store for the built-in rules alone has to hold. One large schema has thousands, and storing them
 * takes seconds. An entry that a rule could match in some version is kept in all, so that they can be compared.
 */
record EntrySlice(Set<String> ids) {
    static EntrySlice of(FileTrees trees, List<Extraction.Step> steps, Set<String> paths) {
        EntrySlice slice = new EntrySlice(new HashSet<>());
        for (Extraction.Step step : paths.isEmpty() ? List.<Extraction.Step>of() : steps) {
            List<FileChange> changes = trees.changes(step.parent(), step.commit());
            FileTree tree = trees.of(step.commit());
            for (KeyFormat format : KeyFormats.applyingTo(trees, step.parent(), step.commit())) {
                Stream<String> files = format.spansFiles()
                        ? format.isAffectedBy(changes, trees) ? format.filesIn(tree).stream() : Stream.empty()
                        : changes.stream().map(FileChange::path);
                slice.add(format.entries(tree, files.filter(paths::contains).toList())
                        .toList());
            }
        }
        return slice;
    }

    private void add(List<KeyedEntry> entries) {
        Map<String, Long> takers = entries.stream()
                .flatMap(entry -> entry.definitions().stream())
                .collect(Collectors.groupingBy(Definition::id, Collectors.counting()));
        Set<String> reserving = entries.stream()
                .filter(entry -> entry.type().equals("ProtoReservation"))
                .map(KeyedEntry::parent)
                .collect(Collectors.toSet());
        entries.stream()
                .filter(entry -> entry.isUnresolved()
                        || reserving.contains(entry.parent())
                        || entry.definitions().stream().anyMatch(key -> takers.getOrDefault(key.id(), 0L) > 1))
                .forEach(entry -> ids.add(entry.id()));
    }

    /** Those of the entries that it has, with the entries around them. An entry comes after the one around it. */
    List<KeyedEntry> among(List<KeyedEntry> entries) {
        Set<String> parents = new HashSet<>();
        List<KeyedEntry> kept = new ArrayList<>();
        for (int index = entries.size() - 1; index >= 0; index--) {
            KeyedEntry entry = entries.get(index);
            if (ids.contains(entry.id()) || parents.contains(entry.id())) {
                parents.add(entry.parent());
                kept.add(entry);
            }
        }
        return kept;
    }
}
