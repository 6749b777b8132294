package dev.mergescope.internal.java.extract;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.java.reach.ResolvedReach;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files of one commit at a time. A move resolves only the changed files and those that see a changed declaration. */
final class IncrementalResolver {
    private final Sources sources;
    private final Map<String, Resolved> files = new HashMap<>();
    private final Dependents dependents = new Dependents();
    private @Nullable String commit;
    private Snapshot snapshot = Snapshot.EMPTY;

    IncrementalResolver(Sources sources) {
        this.sources = sources;
    }

    /** Goes to a commit, or to nothing. Gives the files that may differ there by path, with null for one that is gone. */
    SortedMap<String, @Nullable Resolved> moveTo(@Nullable String target) {
        SortedMap<String, @Nullable Resolved> differences = new TreeMap<>();
        if (Objects.equals(commit, target)) {
            return differences;
        }
        Map<String, @Nullable SourceFile> changes = new HashMap<>();
        if (target == null) {
            files.keySet().forEach(path -> changes.put(path, null));
        } else {
            changes.putAll(sources.parsedChanges(commit, target));
        }
        Snapshot before = snapshot;
        snapshot = before.with(changes);
        commit = target;
        List<SourceFile> open = new ArrayList<>();
        for (String path : affected(new ResolvedReach(before, snapshot, changes.keySet()))) {
            SourceFile file = snapshot.find(path);
            if (file == null) {
                dependents.replace(path, files.remove(path), null);
                differences.put(path, null);
            } else {
                open.add(file);
            }
        }
        sources.caches().references().resolve(open, snapshot).forEach((path, resolution) -> {
            Resolved file = Resolved.of(path, resolution, snapshot);
            dependents.replace(path, files.put(path, file), file);
            differences.put(path, file);
        });
        return differences;
    }

    private Set<String> affected(ResolvedReach reach) {
        Set<String> paths = new HashSet<>(reach.paths());
        for (String type : reach.touchedTypes()) {
            for (String path : dependents.of(type)) {
                Resolved file = requireNonNull(files.get(path));
                if (!paths.contains(path)
                        && reach.reachesThrough(
                                type, file.ids().source(), file.resolution().dependencies())) {
                    paths.add(path);
                }
            }
        }
        if (reach.addsOrRemovesTypes()) {
            files.forEach((path, file) -> {
                if (reach.changesNamesIn(file.ids().source(), file.resolution().dependencies())) {
                    paths.add(path);
                }
            });
        }
        return paths;
    }
}
