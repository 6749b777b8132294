package dev.mergescope.internal.commits;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.Node;
import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Records what a history of {@link TextFileKind} says. */
final class MemorySink implements History.Sink {
    final Map<String, Version> versions = new LinkedHashMap<>();
    final Map<String, Map<String, Object>> texts = new HashMap<>();
    private final Map<String, Version> stored = new HashMap<>();
    Origin origin;
    TypeGraph types = TypeGraph.EMPTY;

    MemorySink read(History history) {
        stored.putAll(versions);
        versions.clear();
        history.writeTo(this);
        return this;
    }

    @Override
    public void origin(Origin stated) {
        origin = stated;
    }

    @Override
    public Optional<Origin> storedOrigin() {
        return Optional.ofNullable(origin);
    }

    @Override
    public void types(TypeGraph stated) {
        types = stated;
    }

    @Override
    public TypeGraph storedTypes() {
        return types;
    }

    @Override
    public Optional<Version> find(String fingerprint) {
        return Optional.ofNullable(stored.get(fingerprint));
    }

    @Override
    public void keep(Version version) {
        versions.put(version.name(), version);
    }

    @Override
    public void add(Version version, Change change, String fingerprint) {
        Map<String, Object> files = new TreeMap<>(
                version.parents().isEmpty()
                        ? Map.of()
                        : texts.get(version.parents().get(0)));
        change.remove().forEach(files::remove);
        change.add()
                .forEach(file -> files.put(file.id(), ((Node) file).attributes().get("text")));
        texts.put(fingerprint, files);
        keep(version);
    }

    @Override
    public void addSnapshot(Version version, List<Element> elements, String fingerprint) {
        throw new AssertionError("Commits come as changes");
    }

    @Override
    public void retire(String version) {
        throw new AssertionError("Commits are retired by leaving them out");
    }
}
