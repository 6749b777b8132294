package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.reach.FileEdit;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.NameSet;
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
    private final boolean withKotlin;
    private final Map<String, Resolved> files = new HashMap<>();

    private @Nullable String commit;
    private Snapshot snapshot = Snapshot.EMPTY;

    IncrementalResolver(Sources sources, boolean withKotlin) {
        this.withKotlin = withKotlin;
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
            changes.putAll(sources.parsedChanges(commit, target, withKotlin));
        }
        Snapshot before = snapshot;
        snapshot = before.with(changes);
        commit = target;
        List<SourceFile> open = new ArrayList<>();
        for (String path : affected(before, changes.keySet())) {
            SourceFile file = snapshot.find(path);
            if (file == null) {
                files.remove(path);
                differences.put(path, null);
            } else {
                open.add(file);
            }
        }
        sources.caches().withKotlin.resolve(open, snapshot).forEach((path, resolution) -> {
            Resolved file = Resolved.of(path, resolution, snapshot);
            Resolved old = files.put(path, file);
            if (old == null || !file.isSameAs(old)) {
                differences.put(path, file);
            }
        });
        return differences;
    }

    /** The changed files, and those that name or saw a type of theirs. The resolver tells which of these are as before. */
    private Set<String> affected(Snapshot before, Set<String> changed) {
        Set<String> paths = new HashSet<>(changed);
        paths.addAll(snapshot.layout().reclassifiedSince(before.layout()));
        NameSet types = NameSet.of(paths.stream()
                .map(path -> new FileEdit(path, before.find(path), snapshot.find(path)))
                .filter(edit -> !keepsItsDeclarations(edit)
                        || before.layout().qualifiedPaths().contains(edit.path())
                                != snapshot.layout().qualifiedPaths().contains(edit.path()))
                .flatMap(FileEdit::files)
                .flatMap(file -> file.topLevelTypes().stream())
                .toList());
        files.forEach((path, file) -> {
            if (file.resolution().dependencies().types().intersects(types)
                    || file.ids().source().outline().identifiers().intersects(types)) {
                paths.add(path);
            }
        });
        return paths;
    }

    private static boolean keepsItsDeclarations(FileEdit edit) {
        List<SourceFile> both = edit.files().toList();
        return edit.keepsItsDeclarations()
                && (!both.get(0).isStub()
                        || KotlinFiles.sourceOf(both.get(0)).declaresSameAs(KotlinFiles.sourceOf(both.get(1))));
    }
}
