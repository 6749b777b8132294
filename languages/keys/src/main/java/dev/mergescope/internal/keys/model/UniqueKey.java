package dev.mergescope.internal.keys.model;

/**
 * What only one entry may take.
 *
 * @param scope within which it must be unique
 * @param value equal for all spellings that the tool takes for the same
 * @param clause what is wrong if two take it, as in "both take version 2"
 */
public record UniqueKey(KeyRule rule, String scope, String value, String clause) {
    public String id() {
        return KeyedIds.of(rule.keyType().orElse(rule.ruleName()), scope, value);
    }
}
