/** Keyed files: those in which each entry takes a version, number or name that no other may have. */
@NullMarked
package dev.mergescope.internal.keys;

import org.jspecify.annotations.NullMarked;
