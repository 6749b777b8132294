package dev.mergescope.internal.facade;

import dev.mergescope.Change;
import dev.mergescope.Check;
import dev.mergescope.Edge;
import dev.mergescope.Element;
import dev.mergescope.History;
import dev.mergescope.LogEntry;
import dev.mergescope.MergeResult;
import dev.mergescope.MergeStrategy;
import dev.mergescope.Model;
import dev.mergescope.MultiVersionModel;
import dev.mergescope.Origin;
import dev.mergescope.QueryResult;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;
import dev.mergescope.internal.analysis.ThreeWayMerge;
import dev.mergescope.internal.asking.ElementLog;
import dev.mergescope.internal.asking.Typos;
import dev.mergescope.internal.asking.VersionQueries;
import dev.mergescope.internal.pattern.Mentions;
import dev.mergescope.internal.query.QueryRewriter;
import dev.mergescope.internal.scope.Selection;
import dev.mergescope.internal.store.Projection;
import dev.mergescope.internal.store.StoredModel;
import dev.mergescope.rules.Rule;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The versions of a stored model. */
public final class StoredVersions implements MultiVersionModel.Backend {
    private final StoredModel stored;
    private final Projection projection;

    private final VersionQueries queries;

    private StoredVersions(StoredModel stored) {
        this.queries = new VersionQueries(stored);
        this.stored = stored;
        this.projection = new Projection(stored);
    }

    public static MultiVersionModel of(StoredModel stored) {
        return MultiVersionModel.internalOf(new StoredVersions(stored));
    }

    @Override
    public List<Version> versions() {
        return stored.graph().current().stream()
                .mapToObj(stored.graph().versions()::get)
                .toList();
    }

    @Override
    public List<Version> storedVersions() {
        return stored.graph().versions();
    }

    @Override
    public Version version(String version) {
        return stored.graph().versions().get(stored.version(version));
    }

    @Override
    public Map<String, String> namesAsGiven(List<String> names) {
        return stored.names().asGiven(names);
    }

    @Override
    public TypeGraph types() {
        return stored.catalog().types();
    }

    @Override
    public Origin origin() {
        return stored.catalog().origin();
    }

    @Override
    public Model project(String version) {
        return projection.of(stored.version(version));
    }

    @Override
    public Change diff(String from, String to) {
        return projection.between(stored.version(from), stored.version(to));
    }

    @Override
    public boolean contains(String version, String id) {
        return !projection.keysOf(stored.version(version), List.of(id)).isEmpty();
    }

    @Override
    public Map<String, Element> elements(String version, Collection<String> ids) {
        Map<String, Element> found = new TreeMap<>();
        projection.part(stored.version(version), ids).elements().forEach(element -> found.put(element.id(), element));
        return found;
    }

    @Override
    public List<Edge> edgesAt(String version, Collection<String> nodeIds) {
        return projection.edgesAt(stored.version(version), nodeIds);
    }

    @Override
    public Stream<QueryResult> query(String cypher, Selection versions, Map<String, ?> parameters) {
        return queries.answer(cypher, stored.names().select(versions), parameters);
    }

    @Override
    public List<LogEntry> log(String element) {
        return new ElementLog(stored).of(element);
    }

    @Override
    public History history() {
        return projection::writeTo;
    }

    @Override
    public MergeResult merge(String left, String right, MergeStrategy strategy) {
        return new ThreeWayMerge(stored, stored.version(left), stored.version(right), OptionalInt.empty())
                .resolve(strategy);
    }

    @Override
    public MergeResult merge(String left, String right, String base, MergeStrategy strategy) {
        return new ThreeWayMerge(
                        stored, stored.version(left), stored.version(right), OptionalInt.of(stored.version(base)))
                .resolve(strategy);
    }

    @Override
    public List<String> mistypedValues(Rule rule) {
        Mentions mentions = QueryRewriter.mentionsIn(rule.text());
        return new Typos(stored)
                .inValues(mentions).stream()
                        .map(typo -> "the rule " + rule.name() + " " + typo.clause())
                        .toList();
    }

    @Override
    public Check.Backend check(Selection selection) {
        return new StoredCheck(stored, selection);
    }
}
