/** Turns commits into snapshots of their Java files, and those into changes of the model. */
@NullMarked
package dev.mergescope.internal.java.extract;

import org.jspecify.annotations.NullMarked;
