package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Snapshot;

/**
 * A file as one commit has it.
 *
 * @param sharesIds whether another file of its module declares the same names, and so may make the same edges
 */
record Resolved(Ids ids, Resolution resolution, boolean sharesIds) {
    /** Without comparing references, since the resolver hands out again what it has kept. */
    @SuppressWarnings("ReferenceEquality")
    boolean isSameAs(Resolved other) {
        return resolution == other.resolution && ids.equals(other.ids) && sharesIds == other.sharesIds;
    }

    static Resolved of(String path, Resolution resolution, Snapshot snapshot) {
        return new Resolved(
                snapshot.idsOf(snapshot.file(path)),
                resolution,
                snapshot.layout().pathsSharingIds().contains(path));
    }
}
