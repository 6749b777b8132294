/** Loads git's merge of a pair, and finds the faults that neither side has. */
@NullMarked
package dev.mergescope.internal.xmi.merge;

import org.jspecify.annotations.NullMarked;
