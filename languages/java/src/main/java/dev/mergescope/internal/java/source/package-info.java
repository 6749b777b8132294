/** What is known about Java files, in terms that need no compiler. */
@NullMarked
package dev.mergescope.internal.java.source;

import org.jspecify.annotations.NullMarked;
