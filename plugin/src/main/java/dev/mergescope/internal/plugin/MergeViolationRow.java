package dev.mergescope.internal.plugin;

import dev.mergescope.MergeViolation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row of {@code mergescope.mergeViolations}. */
public final class MergeViolationRow extends FindingRow {
    public final String rule;
    public final List<String> elements;
    public final Map<String, Object> match;
    public final @Nullable String attribute;
    public final List<Map<String, Object>> merges;

    MergeViolationRow(MergeViolation violation, StoredGraph graph) {
        super(violation, violation.elements().stream().map(graph::withId).toList());
        rule = violation.rule();
        elements = violation.elements();
        match = nodesByVariable(violation.match(), graph);
        attribute = violation.attribute();
        merges = asMaps(violation.merges());
    }
}
