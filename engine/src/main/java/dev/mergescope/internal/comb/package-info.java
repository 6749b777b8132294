/** The paper's comb: folds a history into the multi-version model, and writes what is new. */
@NullMarked
package dev.mergescope.internal.comb;

import org.jspecify.annotations.NullMarked;
