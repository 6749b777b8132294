/**
 * Words the engine's findings, drops those that the files do not bear out, and adds those that the graph cannot show.
 */
@NullMarked
package dev.mergescope.internal.xmi.review;

import org.jspecify.annotations.NullMarked;
