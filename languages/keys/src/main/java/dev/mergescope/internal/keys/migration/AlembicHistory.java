package dev.mergescope.internal.keys.migration;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.keys.syntax.PythonSyntax;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The revisions below one folder of versions.
 *
 * @param heads by path, the branch labels that the head lies under. None if the heads cannot be told
 * @param complete whether all files could be read, and none computes its place
 */
record AlembicHistory(
        Map<String, AlembicRevision> byPath,
        Map<String, String> pathsById,
        Map<String, String> heads,
        boolean complete) {
    static AlembicHistory of(FileTree tree, List<String> paths) {
        Map<String, AlembicRevision> byPath = new TreeMap<>();
        paths.forEach(
                path -> tree.read(AlembicRevision.PARSER, path).ifPresent(revision -> byPath.put(path, revision)));
        boolean complete = !tree.isPartial()
                && byPath.values().stream().allMatch(AlembicRevision::complete)
                && paths.stream()
                        .allMatch(path -> byPath.containsKey(path)
                                || !tree.parse(AlembicRevision.PARSER, path).isRecognised());
        byPath.values().removeIf(revision -> revision.id().equals(PythonSyntax.COMPUTED));
        Map<String, String> pathsById = new HashMap<>();
        byPath.forEach((path, revision) -> pathsById.putIfAbsent(revision.id(), path));
        AlembicHistory history = new AlembicHistory(byPath, pathsById, new HashMap<>(), complete);
        Set<String> followed =
                byPath.values().stream().flatMap(AlembicRevision::parentIds).collect(Collectors.toSet());
        // Where a parent is missing or lies elsewhere, its own parent would seem a head.
        if (complete && pathsById.keySet().containsAll(followed)) {
            pathsById.forEach((id, path) -> {
                if (!followed.contains(id)) {
                    history.heads.put(path, history.labelsAbove(path));
                }
            });
        }
        return history;
    }

    /** A branch label shows that a head of its own is meant. */
    private String labelsAbove(String path) {
        Set<String> labels = new TreeSet<>();
        Set<String> seen = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(path));
        while (!open.isEmpty()) {
            AlembicRevision revision = requireNonNull(byPath.get(open.remove()));
            labels.addAll(revision.labels());
            revision.parentIds().filter(seen::add).forEach(id -> open.add(requireNonNull(pathsById.get(id))));
        }
        return String.join(",", labels);
    }
}
