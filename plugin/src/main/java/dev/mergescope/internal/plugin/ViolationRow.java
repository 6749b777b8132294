package dev.mergescope.internal.plugin;

import dev.mergescope.Violation;
import java.util.List;
import java.util.Map;

/** A row of {@code mergescope.violations}. */
public final class ViolationRow extends FindingRow {
    public final String rule;
    public final List<String> elements;
    public final Map<String, Object> match;
    public final List<String> versions;

    ViolationRow(Violation violation, StoredGraph graph) {
        super(violation, violation.elements().stream().map(graph::withId).toList());
        rule = violation.rule();
        elements = violation.elements();
        match = nodesByVariable(violation.match(), graph);
        versions = violation.versions();
    }
}
