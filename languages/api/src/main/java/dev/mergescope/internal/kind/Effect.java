package dev.mergescope.internal.kind;

import java.util.Collections;
import java.util.Set;

/**
 * What a change can bear on, in names of the kind's choosing. Two changes whose effects do not meet give no finding
 * together that neither gives alone. An effect may be too large, but never too small.
 *
 * @param changes what it provides, withdraws or alters. Two changes of one file always share a name here
 * @param needs what it relies on, and leaves as it is
 * @param paths the files that the built-in rules have to see, to match all that the change can take part in
 */
public record Effect(Set<String> changes, Set<String> needs, Set<String> paths) {
    /** That of a change to none of the kind's files. */
    public static final Effect NONE = new Effect(Set.of(), Set.of(), Set.of());

    /** A change that needs this is judged against the trunk, whatever the trunk has changed. */
    public static final String TRUNK = "the trunk";

    public boolean isNone() {
        return changes.isEmpty() && needs.isEmpty();
    }

    public boolean meets(Effect other) {
        return !Collections.disjoint(changes, other.changes)
                || !Collections.disjoint(changes, other.needs)
                || !Collections.disjoint(needs, other.changes);
    }
}
