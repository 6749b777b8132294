package dev.mergescope.internal.pipeline;

import dev.mergescope.Change;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import dev.mergescope.internal.kind.Closure;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds back the versions of a history for an empty store, so that only a part of their elements need be stored. */
public final class PendingVersions implements History.Sink {
    private final History.Sink store;
    private final Map<String, Pending> versions = new LinkedHashMap<>();

    private record Pending(Version version, Change change, String fingerprint) {}

    public PendingVersions(History history, History.Sink store) {
        this.store = store;
        history.writeTo(this);
    }

    public Stream<Change> changes() {
        return versions.values().stream().map(Pending::change);
    }

    public Stream<Element> elements() {
        return changes().flatMap(change -> change.add().stream());
    }

    /** The ids of all that may differ between the two versions of any of the lists. */
    Set<String> changedIn(Set<List<String>> compared) {
        Set<String> changed = new HashSet<>();
        compared.stream()
                .flatMap(two -> between(two.get(0), two.get(1)))
                .distinct()
                .map(name -> pending(name).change())
                .forEach(change -> {
                    changed.addAll(change.remove());
                    changed.addAll(change.set().keySet());
                    change.add().forEach(element -> changed.add(element.id()));
                });
        return changed;
    }

    /** Those whose changes lead from one version to the other. */
    private Stream<String> between(String one, String other) {
        Set<String> toOne = firstParents(one);
        Set<String> toOther = firstParents(other);
        return Stream.concat(toOne.stream(), toOther.stream())
                .filter(name -> toOne.contains(name) != toOther.contains(name));
    }

    private Set<String> firstParents(String name) {
        return Closure.of(
                List.of(name),
                child -> pending(child).version().parents().stream().limit(1));
    }

    private Pending pending(String name) {
        return Objects.requireNonNull(versions.get(name), name);
    }

    /** Stores the elements of these ids, with the ends of their edges. {@code adapt} has the last word on each change. */
    public void store(Predicate<String> isWanted, UnaryOperator<Change> adapt) {
        Set<String> kept = new HashSet<>();
        elements().filter(element -> isWanted.test(element.id())).forEach(element -> {
            kept.add(element.id());
            if (element instanceof Edge edge) {
                kept.addAll(List.of(edge.source(), edge.target()));
            }
        });
        for (Pending pending : versions.values()) {
            Change all = pending.change();
            Map<String, Map<String, @Nullable Object>> set = new LinkedHashMap<>(all.set());
            set.keySet().retainAll(kept);
            Change part = new Change(
                    all.remove().stream().filter(kept::contains).toList(),
                    all.add().stream()
                            .filter(element -> kept.contains(element.id()))
                            .toList(),
                    set);
            store.add(pending.version(), adapt.apply(part), pending.fingerprint());
        }
    }

    @Override
    public void add(Version version, Change change, String fingerprint) {
        versions.put(version.name(), new Pending(version, change, fingerprint));
    }

    @Override
    public void origin(Origin origin) {
        store.origin(origin);
    }

    @Override
    public void types(TypeGraph types) {
        store.types(types);
    }

    @Override
    public Optional<Origin> storedOrigin() {
        return store.storedOrigin();
    }

    @Override
    public TypeGraph storedTypes() {
        return store.storedTypes();
    }

    @Override
    public Optional<Version> find(String fingerprint) {
        return store.find(fingerprint);
    }

    @Override
    public void keep(Version version) {
        store.keep(version);
    }

    @Override
    public void addSnapshot(Version version, List<Element> elements, String fingerprint) {
        store.addSnapshot(version, elements, fingerprint);
    }

    @Override
    public void retire(String version) {
        store.retire(version);
    }
}
