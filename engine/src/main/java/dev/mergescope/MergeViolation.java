package dev.mergescope;

import dev.mergescope.rules.Level;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A rule's match that some merges have however their conflicts are resolved.
 *
 * @param elements the ids of the matched nodes and edges, sorted
 * @param match the id bound to each of the rule's variables
 * @param attribute for {@link #ATTRIBUTE_CLASH}, the attribute that gets two values
 * @param own in a forecast, whether the branch that lands has it by itself too
 */
public record MergeViolation(
        String rule,
        Level level,
        String message,
        List<String> elements,
        Map<String, String> match,
        @Nullable String attribute,
        List<Merge> merges,
        List<Location> locations,
        boolean own)
        implements MergeFinding {
    /** The built-in rule for two sides that give one attribute different values. */
    public static final String ATTRIBUTE_CLASH = "attribute-clash";

    /** One that neither side has by itself. */
    public MergeViolation(
            String rule,
            Level level,
            String message,
            List<String> elements,
            Map<String, String> match,
            @Nullable String attribute,
            List<Merge> merges,
            List<Location> locations) {
        this(rule, level, message, elements, match, attribute, merges, locations, false);
    }
}
