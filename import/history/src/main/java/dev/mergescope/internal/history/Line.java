package dev.mergescope.internal.history;

import dev.mergescope.Change;
import dev.mergescope.Origin;
import dev.mergescope.TypeGraph;
import dev.mergescope.Version;

/** What one line of a history file says. */
sealed interface Line {
    record Header(TypeGraph types, Origin origin) implements Line {}

    /** A snapshot is a change that adds everything to nothing. */
    record OfVersion(Version version, Change change, boolean isSnapshot, boolean retired) implements Line {}
}
