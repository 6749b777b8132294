package dev.mergescope.benchmarks;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An empty store that keeps no elements, so that extraction is timed alone. */
public final class CountingSink implements History.Sink {
    private final List<Version> versions = new ArrayList<>();
    private long changes;

    @Override
    public void add(Version version, Change change, String fingerprint) {
        versions.add(version);
        changes += change.add().size() + change.remove().size() + change.set().size();
    }

    @Override
    public void addSnapshot(Version version, List<Element> elements, String fingerprint) {
        versions.add(version);
        changes += elements.size();
    }

    @Override
    public void origin(Origin origin) {}

    @Override
    public Optional<Origin> storedOrigin() {
        return Optional.empty();
    }

    @Override
    public void types(TypeGraph types) {}

    @Override
    public TypeGraph storedTypes() {
        return TypeGraph.EMPTY;
    }

    @Override
    public Optional<Version> find(String fingerprint) {
        return Optional.empty();
    }

    @Override
    public void keep(Version version) {}

    @Override
    public void retire(String version) {}

    public List<Version> versions() {
        return versions;
    }

    public long changes() {
        return changes;
    }

    @Override
    public String toString() {
        return versions.size() + " commits, " + changes + " changes to elements";
    }
}
