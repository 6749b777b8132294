/** Lands the open branches on the trunk in memory, and takes the landings through the steps of a check. */
@NullMarked
package dev.mergescope.internal.forecast;

import org.jspecify.annotations.NullMarked;
