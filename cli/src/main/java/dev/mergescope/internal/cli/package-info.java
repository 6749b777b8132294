/** The commands. They parse options and print; the work is done in the other modules. */
@NullMarked
package dev.mergescope.internal.cli;

import org.jspecify.annotations.NullMarked;
