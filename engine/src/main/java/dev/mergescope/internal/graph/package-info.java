/** Arithmetic on the version graph: ancestry, merges and presence. Knows nothing of the database. */
@NullMarked
package dev.mergescope.internal.graph;

import org.jspecify.annotations.NullMarked;
