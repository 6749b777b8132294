/** The seam behind which each kind of file lies, and the values that cross it. Internal: may change in any release. */
@NullMarked
package dev.mergescope.internal.kind;

import org.jspecify.annotations.NullMarked;
