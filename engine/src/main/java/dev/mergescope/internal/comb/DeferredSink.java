package dev.mergescope.internal.comb;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes its combiner at the first call, so that a history can unpack its source while the store is read. */
final class DeferredSink implements History.Sink {
    private final Supplier<Combiner> factory;
    private @Nullable Combiner combiner;

    DeferredSink(Supplier<Combiner> factory) {
        this.factory = factory;
    }

    Combiner combiner() {
        if (combiner == null) {
            combiner = factory.get();
        }
        return combiner;
    }

    @Override
    public void origin(Origin origin) {
        combiner().origin(origin);
    }

    @Override
    public Optional<Origin> storedOrigin() {
        return combiner().storedOrigin();
    }

    @Override
    public void types(TypeGraph types) {
        combiner().types(types);
    }

    @Override
    public TypeGraph storedTypes() {
        return combiner().storedTypes();
    }

    @Override
    public Optional<Version> find(String fingerprint) {
        return combiner().find(fingerprint);
    }

    @Override
    public void keep(Version version) {
        combiner().keep(version);
    }

    @Override
    public void add(Version version, Change change, String fingerprint) {
        combiner().add(version, change, fingerprint);
    }

    @Override
    public void addSnapshot(Version version, List<Element> elements, String fingerprint) {
        combiner().addSnapshot(version, elements, fingerprint);
    }

    @Override
    public void retire(String version) {
        combiner().retire(version);
    }
}
