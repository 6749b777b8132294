/** Resolves the names of Kotlin files for the model, by Kotlin's rules of scope and without inferring types. */
@NullMarked
package dev.mergescope.internal.java.kotlingraph;

import org.jspecify.annotations.NullMarked;
