package dev.mergescope;

import dev.mergescope.internal.scope.Selection;
import dev.mergescope.rules.Rule;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All versions of a model, as they were stored when it was opened. Thread-safe.
 *
 * <p>A version can be given by its name, a ref, a tag or the start of its commit id, and from there as in {@code main~3}
 * or {@code main@2026-01-31}.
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

    /** By a version's name, what it is called among the names of a {@link Scope}, or its ref or tag that one of them matches. */
    public Map<String, String> namesAsGiven(List<String> names) {
        return backend.namesAsGiven(names);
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

    /** The rule's violations that just one of the two versions has. The {@code versions} of each tell which. */
    public Stream<Violation> diff(String from, String to, Rule rule) {
        Check check = check(Scope.of(List.of(from, to)));
        return check.violations(rule)
                .filter(found -> found.versions().size() < check.versions().size());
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

    /**
     * Answers read-only Cypher on each version as if that were an ordinary graph, parents first and one at a time. A node
     * has its type and supertypes as labels, and its attributes as properties; {@code elementId} gives an element's id.
     *
     * @throws dev.mergescope.rules.RuleException if the query writes, or cannot be answered exactly
     */
    public Stream<QueryResult> query(String cypher, Scope versions, Map<String, ?> parameters) {
        return backend.query(cypher, versions.selection(), parameters);
    }

    /**
     * The versions that add, change or remove an element, parents first. In a store of a repository, it follows renames
     * and moves. The element is given by an id, or by a qualified name or its end.
     */
    public List<LogEntry> log(String element) {
        return backend.log(element);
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

    /** A sentence for each string that the rule looks for, and that no version has but nearly. It reads many values. */
    public List<String> mistypedValues(Rule rule) {
        return backend.mistypedValues(rule);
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

        Map<String, String> namesAsGiven(List<String> names);

        TypeGraph types();

        Origin origin();

        Model project(String version);

        Change diff(String from, String to);

        boolean contains(String version, String id);

        Map<String, Element> elements(String version, Collection<String> ids);

        List<Edge> edgesAt(String version, Collection<String> nodeIds);

        Stream<QueryResult> query(String cypher, Selection versions, Map<String, ?> parameters);

        List<LogEntry> log(String element);

        History history();

        MergeResult merge(String left, String right, MergeStrategy strategy);

        MergeResult merge(String left, String right, String base, MergeStrategy strategy);

        List<String> mistypedValues(Rule rule);

        Check.Backend check(Selection selection);
    }
}
