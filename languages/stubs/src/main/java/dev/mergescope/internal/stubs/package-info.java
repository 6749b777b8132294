/** Writes the declarations of Scala and Groovy files as Java. */
@NullMarked
package dev.mergescope.internal.stubs;

import org.jspecify.annotations.NullMarked;
