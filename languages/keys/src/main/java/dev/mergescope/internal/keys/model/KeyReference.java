package dev.mergescope.internal.keys.model;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an entry names, and whether that exists.
 *
 * @param phrase what a message calls it, as in "the type Point"
 * @param target the id of what it leads to, if the repository has that
 * @param doubts what could not be looked into and may provide it, such as the imports that lie in libraries
 */
public record KeyReference(
        KeyRule rule,
        String phrase,
        Status status,
        @Nullable String target,
        Set<String> doubts) {
    /** Whether what is named exists. */
    public enum Status {
        FOUND,
        /** Not in the repository, yet a library may have it. */
        ABSENT,
        MISSING
    }

    /** {@code target} is null for what is known to exist outside of the model. */
    public static KeyReference found(KeyRule rule, String phrase, @Nullable String target) {
        return new KeyReference(rule, phrase, Status.FOUND, target, Set.of());
    }

    public static KeyReference notFound(KeyRule rule, String phrase, boolean certain, Set<String> doubts) {
        return new KeyReference(
                rule, phrase, certain && doubts.isEmpty() ? Status.MISSING : Status.ABSENT, null, doubts);
    }
}
