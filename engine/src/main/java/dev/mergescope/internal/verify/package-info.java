/** Holds a store's derived data to the graph that the paper defines. */
@NullMarked
package dev.mergescope.internal.verify;

import org.jspecify.annotations.NullMarked;
