package dev.mergescope.internal.keys.review;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.mergescope.Location;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Leads from the id of a node to its entry and its line, which the store does not hold. */
final class EntryLookup {
    private final FileTrees trees;
    private final Cache<List<String>, Map<String, KeyedEntry>> files =
            Caffeine.newBuilder().maximumSize(16).executor(Runnable::run).build();

    EntryLookup(FileTrees trees) {
        this.trees = trees;
    }

    /** Nothing for an edge, a key, a file or a folder. */
    Optional<KeyedEntry> entry(String version, String id) {
        if (!id.startsWith(KeyedIds.PREFIX)) {
            return Optional.empty();
        }
        String path = KeyedIds.pathOf(id);
        Map<String, KeyedEntry> byId = files.get(
                List.of(version, path),
                key -> !trees.of(version).paths().contains(path)
                        ? Map.of()
                        : KeyFormats.entriesOf(trees.of(version), path).stream()
                                .collect(Collectors.toMap(KeyedEntry::id, entry -> entry, (first, later) -> first)));
        return Optional.ofNullable(requireNonNull(byId).get(id));
    }

    /** Nothing if the version lacks the node, or it has no place. A folder's path ends in a slash. */
    Optional<Location> locate(String version, String id) {
        if (!id.startsWith(KeyedIds.PREFIX)) {
            return Optional.empty();
        }
        String path = KeyedIds.pathOf(id);
        FileTree tree = trees.of(version);
        Optional<Location> whole = Optional.of(new Location(version, path, 1));
        return switch (KeyedIds.typeOf(id)) {
            case KeyedIds.FILE -> whole.filter(file -> tree.paths().contains(path));
            case KeyedIds.FOLDER ->
                whole.filter(folder -> !tree.pathsBelow(path).isEmpty());
            default -> entry(version, id).map(entry -> new Location(version, path, entry.line()));
        };
    }
}
