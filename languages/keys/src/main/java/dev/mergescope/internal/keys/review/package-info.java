/** Finds what a version or git's merge has wrong, and puts it into words. */
@NullMarked
package dev.mergescope.internal.keys.review;

import org.jspecify.annotations.NullMarked;
