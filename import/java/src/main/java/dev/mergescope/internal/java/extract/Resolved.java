package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Resolution;

/**
 * A file as one commit has it.
 *
 * @param sharesIds whether another file of its module declares the same names, and so may make the same edges
 */
record Resolved(Ids ids, Resolution resolution, boolean sharesIds) {}
