package dev.mergescope.internal.kind;

import dev.mergescope.Change;
import dev.mergescope.TypeGraph;
import java.util.Map;

/**
 * Turns the steps of an {@link Extraction} into changes. A commit's model must depend on that commit alone, not on
 * which other commits are read, or a later import would not fit the stored versions.
 */
public interface Extractor extends AutoCloseable {
    /** The change from the step's parent to its commit. Called once for each step, in order, on one thread. */
    Change change(Extraction.Step step);

    /** The types of what was extracted. Asked after the last step, and joined with the stored ones. */
    TypeGraph types();

    /** What to remember in the store, in place of the earlier notes. Asked after the last step. */
    default Map<String, String> notes() {
        return Map.of();
    }

    /** Stops any work ahead. */
    @Override
    void close();
}
