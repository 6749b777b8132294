/** Keeps a forecast current while refs move and files change. */
@NullMarked
package dev.mergescope.internal.watch;

import org.jspecify.annotations.NullMarked;
