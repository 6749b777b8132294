/** Writes into a file's text what Lombok would add to it, without running Lombok. */
@NullMarked
package dev.mergescope.internal.stubs.lombok;

import org.jspecify.annotations.NullMarked;
