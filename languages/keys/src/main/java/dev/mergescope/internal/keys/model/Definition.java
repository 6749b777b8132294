package dev.mergescope.internal.keys.model;

/**
 * A key that an entry takes, and that no other entry may take.
 *
 * @param scope within which it must be unique
 * @param value equal for all spellings that the tool takes for the same
 * @param clause what is wrong if two take it, as in "version 2 is taken twice"
 */
public record Definition(KeyRule rule, String scope, String value, String clause) {
    public String id() {
        return KeyedIds.of(rule.labels(), scope, value);
    }
}
