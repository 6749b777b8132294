package dev.mergescope.internal.keys.model;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an entry names, and whether that exists.
 *
 * @param name as the entry writes it
 * @param target the id of what it leads to, if the repository has that
 * @param doubts what could not be looked into and may provide it, such as the imports that lie in libraries
 */
public record EntryReference(
        KeyRule rule, String name, Status status, @Nullable String target, Set<String> doubts) {
    /** Whether what is named exists. */
    public enum Status {
        FOUND,
        /** Not in the repository, yet a library may have it. */
        ABSENT,
        MISSING
    }

    /** {@code target} is null for what is known to exist outside of the model. */
    public static EntryReference found(KeyRule rule, String name, @Nullable String target) {
        return new EntryReference(rule, name, Status.FOUND, target, Set.of());
    }

    public static EntryReference notFound(KeyRule rule, String name, boolean certain, Set<String> doubts) {
        return new EntryReference(
                rule, name, certain && doubts.isEmpty() ? Status.MISSING : Status.ABSENT, null, doubts);
    }
}
