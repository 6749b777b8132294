package dev.mergescope;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What turns one model into another, applied in the order of the components.
 *
 * @param remove ids that the model has; a node takes its edges and attributes with it
 * @param add elements that the model then lacks, in any order
 * @param set by node id, new attribute values; {@code null} removes an attribute
 */
public record Change(List<String> remove, List<Element> add, Map<String, Map<String, @Nullable Object>> set) {
    public static final Change NONE = new Change(List.of(), List.of(), Map.of());
}
