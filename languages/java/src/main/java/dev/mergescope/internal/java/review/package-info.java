/** Gives findings their level, their sentence and their locations. */
@NullMarked
package dev.mergescope.internal.java.review;

import org.jspecify.annotations.NullMarked;
