/** Builds as part of the model: modules, source sets and their dependencies, and the faults that a merge gives them. */
@NullMarked
package dev.mergescope.internal.builds;

import org.jspecify.annotations.NullMarked;
