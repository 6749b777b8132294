/** Merges two commits in memory as git would, renames and several merge bases included. Nothing is written. */
@NullMarked
package dev.mergescope.internal.git.merge;

import org.jspecify.annotations.NullMarked;
