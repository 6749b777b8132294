/** Writes the declarations of Kotlin files as Java. */
@NullMarked
package dev.mergescope.internal.kotlin;

import org.jspecify.annotations.NullMarked;
