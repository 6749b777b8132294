/** The reach of a change: which other files it can give other references or other errors. {@code NameReach} tells that from names alone, {@code ResolvedReach} for files that were resolved before, and {@code DependencyFingerprint} lets a resolution be reused in another version. */
@NullMarked
package dev.mergescope.internal.java.reach;

import org.jspecify.annotations.NullMarked;
