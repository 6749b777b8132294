package dev.mergescope.internal.java.judge;

import dev.mergescope.Edge;
import dev.mergescope.internal.java.judge.MergedPair.Outcome;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;

/**
 * Narrows merges down to the files that can have a new error. A file whose text and dependencies are as on one side
 * compiles as on that side, so a suspect is affected by the changes of both. The stored graph tells who depends on what.
 */
final class Suspects {
    private final BiFunction<String, Collection<String>, List<Edge>> edgesAt;

    /** By version and file id, the ids of the files that depend on it. */
    private final Map<String, Map<String, List<String>>> dependents = new HashMap<>();

    /** Asks the graph once for each version. */
    Suspects(List<MergedPair> pairs, BiFunction<String, Collection<String>, List<Edge>> edgesAt) {
        this.edgesAt = edgesAt;
        Map<String, Set<String>> wanted = new HashMap<>();
        for (MergedPair merged : pairs) {
            for (Outcome outcome : merged.outcomes()) {
                if (!outcome.fromLeft().isEmpty() && !outcome.fromRight().isEmpty()) {
                    wanted.computeIfAbsent(merged.pair().left(), version -> new TreeSet<>())
                            .addAll(outcome.fromLeft().redeclared());
                    wanted.computeIfAbsent(merged.pair().right(), version -> new TreeSet<>())
                            .addAll(outcome.fromRight().redeclared());
                }
            }
        }
        wanted.forEach(this::fetch);
    }

    private void fetch(String version, Set<String> files) {
        Map<String, List<String>> ofVersion = new HashMap<>();
        for (Edge edge : files.isEmpty() ? List.<Edge>of() : edgesAt.apply(version, files)) {
            if (edge.type().equals(Relation.DEPENDS_ON.type())) {
                ofVersion
                        .computeIfAbsent(edge.target(), file -> new ArrayList<>())
                        .add(edge.source());
            }
        }
        dependents.put(version, ofVersion);
    }

    /** Sorted by path. */
    List<SourceFile> in(MergedPair merged, Outcome outcome) {
        Set<String> paths = new TreeSet<>(affected(merged.pair().left(), merged.left(), outcome.fromLeft()));
        paths.retainAll(affected(merged.pair().right(), merged.right(), outcome.fromRight()));
        return paths.stream()
                .filter(path -> outcome.merged().find(path) != null)
                .map(outcome.merged()::file)
                .toList();
    }

    private Set<String> affected(String version, Snapshot side, Delta delta) {
        Map<String, List<String>> ofVersion = dependents.getOrDefault(version, Map.of());
        Set<String> ids = new HashSet<>();
        delta.redeclared().forEach(file -> ids.addAll(ofVersion.getOrDefault(file, List.of())));
        Set<String> paths = new HashSet<>(delta.touched());
        for (String id : ids) {
            side.named(Ids.fileNameIn(id).orElseThrow()).forEach(file -> paths.add(file.path()));
        }
        if (!delta.redeclared().isEmpty()) {
            // The graph has no edges for code that could not be read.
            side.files().stream().filter(file -> !file.outline().parses()).forEach(file -> paths.add(file.path()));
        }
        return paths;
    }
}
