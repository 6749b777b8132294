package dev.mergescope;

import dev.mergescope.rules.Level;
import java.util.List;
import java.util.Map;

/**
 * A rule's match in some versions.
 *
 * @param elements the ids of the matched nodes and edges, sorted
 * @param match the id bound to each of the rule's variables
 * @param versions the names of the versions that have the match, oldest first
 */
public record Violation(
        String rule,
        Level level,
        String message,
        List<String> elements,
        Map<String, String> match,
        List<String> versions,
        List<Location> locations)
        implements Finding {}
