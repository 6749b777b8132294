/** Puts a forecast on the pull requests of a forge. */
@NullMarked
package dev.mergescope.internal.forge;

import org.jspecify.annotations.NullMarked;
