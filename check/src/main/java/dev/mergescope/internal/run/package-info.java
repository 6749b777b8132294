/** Runs the user's command on checkouts, and narrows a failure down to its branches. */
@NullMarked
package dev.mergescope.internal.run;

import org.jspecify.annotations.NullMarked;
