package dev.mergescope.internal.keys.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A node of the model with its place: a migration, a field, a key, an import.
 *
 * @param phrase what a message calls it, as in "the field note"
 * @param parent the id of the entry or file that declares it
 */
public record KeyedEntry(
        String id,
        int line,
        String phrase,
        Map<String, Object> attributes,
        String parent,
        List<UniqueKey> keys,
        Optional<EntryReference> reference) {
    public String type() {
        return KeyedIds.typeOf(id);
    }

    public String path() {
        return KeyedIds.pathOf(id);
    }

    public String text(String attribute) {
        return String.valueOf(attributes.getOrDefault(attribute, ""));
    }
}
