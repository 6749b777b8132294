package dev.mergescope;

import dev.mergescope.internal.analysis.ThreeWayMerge;
import dev.mergescope.internal.store.Projection;
import dev.mergescope.internal.store.StoredModel;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * All versions of a model, as they were stored when it was opened. Thread-safe.
 *
 * <p>A version can be given by its name, a ref, a tag or the start of its commit id.
 */
public final class MultiVersionModel {
    private final StoredModel stored;
    private final Projection projection;

    private MultiVersionModel(StoredModel stored) {
        this.stored = stored;
        this.projection = new Projection(stored);
    }

    /** Internal: for mergescope's own modules, and may change in any release. Use {@link ModelStore#open}. */
    public static MultiVersionModel internalOf(StoredModel stored) {
        return new MultiVersionModel(stored);
    }

    /** The versions that the source had at the last import, parents first. */
    public List<Version> versions() {
        return stored.graph().current().stream()
                .mapToObj(stored.graph().versions()::get)
                .toList();
    }

    /** Like {@link #versions}, with the retired ones too. */
    public List<Version> storedVersions() {
        return stored.graph().versions();
    }

    /** Any stored version, retired ones too. */
    public Version version(String version) {
        return stored.graph().versions().get(stored.version(version));
    }

    public TypeGraph types() {
        return stored.catalog().types();
    }

    public Origin origin() {
        return stored.catalog().origin();
    }

    /** The paper's proj: one version, exactly as it was imported. */
    public Model project(String version) {
        return projection.of(stored.version(version));
    }

    /** The paper's proj^Δ: the smallest change that turns one version into the other. */
    public Change diff(String from, String to) {
        return projection.between(stored.version(from), stored.version(to));
    }

    /** Whether the version has the node or edge. To ask for many, use {@link #elements}. */
    public boolean contains(String version, String id) {
        return !projection.keysOf(stored.version(version), List.of(id)).isEmpty();
    }

    /** By id, those of the nodes and edges that the version has. */
    public Map<String, Element> elements(String version, Collection<String> ids) {
        Map<String, Element> found = new TreeMap<>();
        projection.part(stored.version(version), ids).elements().forEach(element -> found.put(element.id(), element));
        return found;
    }

    /** The version's edges from or to any of the nodes, sorted by id. */
    public List<Edge> edgesAt(String version, Collection<String> nodeIds) {
        return projection.edgesAt(stored.version(version), nodeIds);
    }

    /** The whole store as a history, which imports to an equal store. */
    public History history() {
        return projection::writeTo;
    }

    /** The paper's merge^str, on the latest common predecessor whose name sorts first. */
    public MergeResult merge(String left, String right, MergeStrategy strategy) {
        return new ThreeWayMerge(stored, stored.version(left), stored.version(right), OptionalInt.empty())
                .resolve(strategy);
    }

    /** The paper's merge^str, on the given base. */
    public MergeResult merge(String left, String right, String base, MergeStrategy strategy) {
        return new ThreeWayMerge(
                        stored, stored.version(left), stored.version(right), OptionalInt.of(stored.version(base)))
                .resolve(strategy);
    }

    /** Prepares the analyses for some versions and their merges. */
    public Check check(Scope scope) {
        return new Check(stored, scope);
    }
}
