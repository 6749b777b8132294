/** Reads model XML safely: no entities, nothing from outside the file, and limits on size and depth. */
@NullMarked
package dev.mergescope.internal.xmi.xml;

import org.jspecify.annotations.NullMarked;
