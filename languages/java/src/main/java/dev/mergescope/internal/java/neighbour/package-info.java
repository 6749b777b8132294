/** Reads the declarations and imports of Kotlin, Scala and Groovy files. */
@NullMarked
package dev.mergescope.internal.java.neighbour;

import org.jspecify.annotations.NullMarked;
