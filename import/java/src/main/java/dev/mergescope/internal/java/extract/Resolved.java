package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Names;
import dev.mergescope.internal.java.source.Resolution;

/**
 * A file as one commit has it.
 *
 * @param sharesIds whether another file of its module declares the same names, and so may make the same edges
 */
record Resolved(Ids ids, Resolution resolution, boolean sharesIds, Names identifiers, Names typesSeen) {
    /** Each new type is looked for in the names of all files, so those are kept close at hand. */
    Resolved(Ids ids, Resolution resolution, boolean sharesIds) {
        this(
                ids,
                resolution,
                sharesIds,
                ids.source().outline().identifiers(),
                resolution.sight().types());
    }
}
