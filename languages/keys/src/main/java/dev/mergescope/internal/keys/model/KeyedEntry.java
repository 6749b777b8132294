package dev.mergescope.internal.keys.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A node of the model with its place: a migration, a field, a key, an import.
 *
 * @param phrase what a message calls it, as in "the field note"; empty if its place says enough
 * @param parent the id of the entry or file that declares it
 */
public record KeyedEntry(
        String id,
        int line,
        String phrase,
        Map<String, Object> attributes,
        String parent,
        List<Definition> definitions,
        Optional<Reference> reference) {
    public String type() {
        return KeyedIds.typeOf(id);
    }

    public String path() {
        return KeyedIds.pathOf(id);
    }

    public boolean hasReference(Reference.Status status) {
        return reference.filter(named -> named.status() == status).isPresent();
    }

    public OptionalLong number(String attribute) {
        return attributes.get(attribute) instanceof Long number ? OptionalLong.of(number) : OptionalLong.empty();
    }

    public String text(String attribute) {
        return String.valueOf(attributes.getOrDefault(attribute, ""));
    }
}
