package dev.mergescope.internal.keys.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A node of the model with its place: a migration, a field, a key, an import. Only its reader adds to it.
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
        Optional<KeyReference> reference) {
    /** A null value sets nothing. */
    public KeyedEntry with(String attribute, @Nullable Object value) {
        attributes.compute(attribute, (name, old) -> value);
        return this;
    }

    public KeyedEntry defining(KeyRule rule, String scope, String value, String clause) {
        definitions.add(new Definition(rule, scope, value, clause));
        return this;
    }

    public String type() {
        return KeyedIds.typeOf(id);
    }

    public String path() {
        return KeyedIds.pathOf(id);
    }

    public boolean isUnresolved() {
        return reference.isPresent() && !hasReference(KeyReference.Status.FOUND);
    }

    public boolean hasReference(KeyReference.Status status) {
        return reference.filter(named -> named.status() == status).isPresent();
    }

    public OptionalLong number(String attribute) {
        return attributes.get(attribute) instanceof Long number ? OptionalLong.of(number) : OptionalLong.empty();
    }

    public String text(String attribute) {
        return String.valueOf(attributes.getOrDefault(attribute, ""));
    }
}
