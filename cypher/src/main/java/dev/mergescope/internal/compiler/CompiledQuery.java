package dev.mergescope.internal.compiler;

import java.util.List;
import java.util.Map;

/**
 * One branch of a rule as Cypher over the stored model. The query's columns are laid out as {@code plan} says.
 *
 * @param names for each of the rule's variables, its place among the keys
 */
public record CompiledQuery(String cypher, Map<String, Object> parameters, RowPlan plan, Map<String, Integer> names) {
    /**
     * Parameters that the caller adds if {@link #comparesLives}: arrays that hold, by key, the lowest, middle and highest
     * byte of each element's life. Bytes travel far faster than numbers. Empty arrays give the same findings, more slowly.
     */
    public static final List<String> LIFE_BYTES = List.of("life0", "life1", "life2");

    public boolean comparesLives() {
        return cypher.contains("$" + LIFE_BYTES.get(0));
    }
}
