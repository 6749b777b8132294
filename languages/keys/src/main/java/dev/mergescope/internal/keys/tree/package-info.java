/** The files of commits and merges, each parsed once. */
@NullMarked
package dev.mergescope.internal.keys.tree;

import org.jspecify.annotations.NullMarked;
