package dev.mergescope.internal.plugin;

import dev.mergescope.Blame;
import dev.mergescope.Violation;
import dev.mergescope.internal.store.StoredModel;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.neo4j.graphdb.Node;

/** A row of {@code mergescope.violations}. */
public class ViolationRow extends FindingRow {
    public final String rule;
    public final List<String> elements;
    public final Map<String, Object> match;
    public final List<String> versions;
    public final List<String> names;
    public final Map<String, Object> attributes = new TreeMap<>();

    ViolationRow(Violation violation, StoredGraph graph, StoredModel model, Map<String, String> asGiven) {
        super(violation, violation.elements().stream().map(graph::withId).toList());
        rule = violation.rule();
        elements = violation.elements();
        match = nodesByVariable(violation.match(), graph);
        versions = violation.versions();
        names = asGiven.isEmpty()
                ? versions
                : versions.stream()
                        .map(name -> asGiven.getOrDefault(name, name))
                        .toList();
        versions.subList(Math.max(0, versions.size() - 1), versions.size()).stream()
                .map(model::version)
                .forEach(newest -> match.forEach((variable, node) -> attributes.put(
                        variable,
                        new ElementRow((Node) node, key -> model.lives().isPresent(key, newest)).attributes)));
    }

    /** A row of {@code mergescope.blame}. */
    public static final class Blamed extends ViolationRow {
        public final List<String> introduced;
        public final List<String> mended;

        Blamed(Blame blame, StoredGraph graph, StoredModel model, Map<String, String> asGiven) {
            super(blame.violation(), graph, model, asGiven);
            introduced = blame.introduced();
            mended = blame.mended();
        }
    }

    /** A row of {@code mergescope.diff}. */
    public static final class Changed extends ViolationRow {
        public final String change;

        Changed(Violation violation, StoredGraph graph, StoredModel model, String to) {
            super(violation, graph, model, Map.of());
            change = violation.versions().contains(to) ? "added" : "removed";
        }
    }
}
