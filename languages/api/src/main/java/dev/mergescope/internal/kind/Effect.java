package dev.mergescope.internal.kind;

import dev.mergescope.internal.git.merge.LineSpan;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a change can bear on, in names of the kind's choosing. Two changes whose effects do not meet give no finding
 * together that neither gives alone. An effect may be too large, but never too small.
 *
 * @param changes what it provides, withdraws or alters. Two changes of one file always share a name here
 * @param needs what it relies on, and leaves as it is
 * @param paths the files that the built-in rules have to see, to match all that the change can take part in
 * @param confinedTo for a path among its changes, the lines of the base's file outside of which it bears on nothing there
 */
public record Effect(
        Set<String> changes, Set<String> needs, Set<String> paths, Function<String, Optional<LineSpan>> confinedTo) {
    /** That of a change to none of the kind's files. */
    public static final Effect NONE = new Effect(Set.of(), Set.of(), Set.of());

    /** A change that needs this is judged against the trunk, whatever the trunk has changed. */
    public static final String TRUNK = "the trunk";

    /** One that may bear on all of each file. */
    public Effect(Set<String> changes, Set<String> needs, Set<String> paths) {
        this(changes, needs, paths, path -> Optional.empty());
    }

    public boolean isNone() {
        return changes.isEmpty() && needs.isEmpty();
    }

    public boolean meets(Effect other) {
        return sharedWith(other).findAny().isPresent();
    }

    /** The names in which the two meet. */
    public Stream<String> sharedWith(Effect other) {
        return Stream.concat(
                changes.stream().filter(other::names), needs.stream().filter(other.changes::contains));
    }

    public boolean names(String name) {
        return changes.contains(name) || needs.contains(name);
    }
}
