/** Parses and resolves Java with the Eclipse compiler. No other package names its classes. */
@NullMarked
package dev.mergescope.internal.java.ecj;

import org.jspecify.annotations.NullMarked;
