package dev.mergescope.benchmarks.models;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Takes a history in, and keeps only its versions and the size of its changes. */
final class Commits implements History.Sink {
    final List<Version> versions = new ArrayList<>();
    long changedElements;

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
    public void keep(Version version) {
        versions.add(version);
    }

    @Override
    public void add(Version version, Change change, String fingerprint) {
        keep(version);
        changedElements +=
                change.remove().size() + change.add().size() + change.set().size();
    }

    @Override
    public void addSnapshot(Version version, List<Element> elements, String fingerprint) {
        keep(version);
        changedElements += elements.size();
    }

    @Override
    public void retire(String version) {}
}
