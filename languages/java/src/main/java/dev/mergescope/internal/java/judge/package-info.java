/** Merges suspect pairs in memory, and finds the compile errors that neither side has. */
@NullMarked
package dev.mergescope.internal.java.judge;

import org.jspecify.annotations.NullMarked;
