package dev.mergescope;

import dev.mergescope.internal.scope.Selection;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * All versions of a model, as they were stored when it was opened. Thread-safe.
 *
 * <p>A version can be given by its name, a ref, a tag or the start of its commit id.
 */
public final class MultiVersionModel {
    private final Backend backend;

    private MultiVersionModel(Backend backend) {
        this.backend = backend;
    }

    /** Internal: for mergescope's own modules, and may change in any release. Use {@link ModelStore#open}. */
    public static MultiVersionModel internalOf(Backend backend) {
        return new MultiVersionModel(backend);
    }

    /** The versions that the source had at the last import, parents first. */
    public List<Version> versions() {
        return backend.versions();
    }

    /** Like {@link #versions}, with the retired ones too. */
    public List<Version> storedVersions() {
        return backend.storedVersions();
    }

    /** Any stored version, retired ones too. */
    public Version version(String version) {
        return backend.version(version);
    }

    public TypeGraph types() {
        return backend.types();
    }

    public Origin origin() {
        return backend.origin();
    }

    /** The paper's proj: one version, exactly as it was imported. */
    public Model project(String version) {
        return backend.project(version);
    }

    /** The paper's proj^Δ: the smallest change that turns one version into the other. */
    public Change diff(String from, String to) {
        return backend.diff(from, to);
    }

    /** Whether the version has the node or edge. To ask for many, use {@link #elements}. */
    public boolean contains(String version, String id) {
        return backend.contains(version, id);
    }

    /** By id, those of the nodes and edges that the version has. */
    public Map<String, Element> elements(String version, Collection<String> ids) {
        return backend.elements(version, ids);
    }

    /** The version's edges from or to any of the nodes, sorted by id. */
    public List<Edge> edgesAt(String version, Collection<String> nodeIds) {
        return backend.edgesAt(version, nodeIds);
    }

    /** The whole store as a history, which imports to an equal store. */
    public History history() {
        return backend.history();
    }

    /** The paper's merge^str, on the latest common predecessor whose name sorts first. */
    public MergeResult merge(String left, String right, MergeStrategy strategy) {
        return backend.merge(left, right, strategy);
    }

    /** The paper's merge^str, on the given base. */
    public MergeResult merge(String left, String right, String base, MergeStrategy strategy) {
        return backend.merge(left, right, base, strategy);
    }

    /** Prepares the analyses for some versions and their merges. */
    public Check check(Scope scope) {
        return new Check(backend.check(scope.selection()));
    }

    /** Internal: for mergescope's own modules, and may change in any release. */
    public interface Backend {
        List<Version> versions();

        List<Version> storedVersions();

        Version version(String version);

        TypeGraph types();

        Origin origin();

        Model project(String version);

        Change diff(String from, String to);

        boolean contains(String version, String id);

        Map<String, Element> elements(String version, Collection<String> ids);

        List<Edge> edgesAt(String version, Collection<String> nodeIds);

        History history();

        MergeResult merge(String left, String right, MergeStrategy strategy);

        MergeResult merge(String left, String right, String base, MergeStrategy strategy);

        Check.Backend check(Selection selection);
    }
}
