/** Gives the engine's findings their places and a modeller's words, and drops those that the files do not bear out. */
@NullMarked
package dev.mergescope.internal.xmi.review;

import org.jspecify.annotations.NullMarked;
