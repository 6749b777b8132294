/**
 * Reads the commits of a git repository as a history. {@link dev.mergescope.internal.git.GitSource} is the way in, and
 * a {@link dev.mergescope.internal.git.ModelKind} says what the files mean. Commits and blobs go by their full ids.
 */
@NullMarked
package dev.mergescope.internal.git;

import org.jspecify.annotations.NullMarked;
