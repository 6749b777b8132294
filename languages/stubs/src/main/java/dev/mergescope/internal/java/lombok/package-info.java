/** Writes into a file's text what Lombok would add to it, without running Lombok. */
@NullMarked
package dev.mergescope.internal.java.lombok;

import org.jspecify.annotations.NullMarked;
