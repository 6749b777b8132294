package dev.mergescope.internal.java.extract;

import dev.mergescope.Change;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.kind.Extraction.Step;
import dev.mergescope.internal.kind.Extractor;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Extracts the model of a few files. What they use of the others is in it as the parts of libraries are. */
public final class SliceExtractor implements Extractor {
    private final Sources sources;
    private final Set<String> paths;
    private final CommitModel model = new CommitModel();

    public SliceExtractor(Sources sources, Set<String> paths) {
        this.sources = sources;
        this.paths = paths;
    }

    @Override
    public Change change(Step step) {
        return model.follow(filesOf(step.parent()), filesOf(step.commit()));
    }

    private Map<String, @Nullable Resolved> filesOf(@Nullable String commit) {
        Snapshot snapshot = commit == null ? Snapshot.EMPTY : sources.snapshot(commit);
        Map<String, @Nullable Resolved> files = new TreeMap<>();
        paths.forEach(path -> files.put(path, null));
        sources.caches()
                .references()
                .resolve(
                        paths.stream()
                                .flatMap(path -> Stream.ofNullable(snapshot.find(path)))
                                .filter(file -> !file.isStub())
                                .toList(),
                        snapshot)
                .forEach((path, resolution) -> files.put(path, Resolved.of(path, resolution, snapshot)));
        return files;
    }

    @Override
    public TypeGraph types() {
        return Nodes.TYPES;
    }

    @Override
    public void close() {}
}
