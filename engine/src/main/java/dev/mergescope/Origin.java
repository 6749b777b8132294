package dev.mergescope;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Where a store's versions come from.
 *
 * @param options what shapes the model, such as the kind of source; an import with other options is refused
 * @param notes what the importer wants to remember, such as the repository's path; each import replaces them
 */
public record Origin(Map<String, String> options, Map<String, String> notes) {
    /** The origin of a history that does not state one. */
    public static final Origin PLAIN = new Origin(Map.of(), Map.of());

    public Origin {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
        notes = Collections.unmodifiableMap(new TreeMap<>(notes));
    }
}
