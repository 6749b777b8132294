/** Turns the bytes of source files and scripts into text and tokens. */
@NullMarked
package dev.mergescope.internal.text;

import org.jspecify.annotations.NullMarked;
