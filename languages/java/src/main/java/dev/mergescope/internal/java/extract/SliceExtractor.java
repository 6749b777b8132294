package dev.mergescope.internal.java.extract;

import dev.mergescope.Change;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extraction.Step;
import dev.mergescope.internal.kind.Extractor;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Extracts the model of a few files and their dependencies. What those use is in it as the parts of libraries are. */
public final class SliceExtractor implements Extractor {
    private final Sources sources;
    private final Set<String> paths = new HashSet<>();
    private final CommitModel model;

    /** The built-in rules leave Kotlin to its compiler. */
    private final boolean withKotlin;

    private final Map<Optional<String>, Map<String, @Nullable Resolved>> byCommit = new HashMap<>();
    private final Optional<ReadWarnings> warnings;
    private Map<String, @Nullable Resolved> current = Map.of();

    public SliceExtractor(Sources sources, Extraction extraction) {
        this.sources = sources;
        this.withKotlin = extraction.needsUses();
        this.model = new CommitModel(false, extraction.needsUses());
        this.warnings =
                extraction.needsUses() ? Optional.of(new ReadWarnings(extraction.progress())) : Optional.empty();
        Set<String> slice = extraction.slice().orElseThrow();
        paths.addAll(slice);
        for (Step step : extraction.needsUses() ? List.<Step>of() : extraction.steps()) {
            Snapshot snapshot = sources.snapshot(step.commit());
            resolve(slice, snapshot).forEach((path, resolution) -> {
                resolution.dependencies().sources().stream()
                        .flatMap(type ->
                                snapshot.declaring(type, snapshot.file(path).root()).stream())
                        .forEach(declaring -> paths.add(declaring.path()));
            });
        }
    }

    @Override
    public Change change(Step step) {
        Map<String, @Nullable Resolved> toParent = moveTo(step.parent());
        Map<String, @Nullable Resolved> toCommit = moveTo(step.commit());
        warnings.ifPresent(told -> told.of(step.commit(), toCommit));
        return model.follow(toParent, toCommit);
    }

    /** The files that differ from those that the model has. */
    private Map<String, @Nullable Resolved> moveTo(@Nullable String commit) {
        Map<String, @Nullable Resolved> before = current;
        current = byCommit.computeIfAbsent(Optional.ofNullable(commit), key -> filesOf(commit));
        Map<String, @Nullable Resolved> changed = new TreeMap<>(current);
        changed.entrySet().removeIf(file -> {
            Resolved old = before.get(file.getKey());
            return old == null ? file.getValue() == null : file.getValue() != null && old.isSameAs(file.getValue());
        });
        return changed;
    }

    private Map<String, @Nullable Resolved> filesOf(@Nullable String commit) {
        Snapshot snapshot = commit == null ? Snapshot.EMPTY : sources.snapshot(commit);
        Map<String, @Nullable Resolved> files = new TreeMap<>();
        paths.forEach(path -> files.put(path, null));
        resolve(paths, snapshot)
                .forEach((path, resolution) -> files.put(path, Resolved.of(path, resolution, snapshot)));
        return files;
    }

    private Map<String, Resolution> resolve(Set<String> some, Snapshot snapshot) {
        List<SourceFile> files = snapshot.findAll(some)
                .filter(file -> withKotlin ? KotlinFiles.isInModel(file) : !file.isStub())
                .toList();
        return withKotlin
                ? sources.caches().withKotlin.resolve(files, snapshot)
                : sources.caches().references.resolve(files, snapshot);
    }

    @Override
    public TypeGraph types() {
        return Nodes.TYPES;
    }

    @Override
    public void close() {}
}
