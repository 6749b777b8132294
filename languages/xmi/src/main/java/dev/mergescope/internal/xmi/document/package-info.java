/** One file: its XML becomes a {@code Document} of items, each with a type, a key, values and references. */
@NullMarked
package dev.mergescope.internal.xmi.document;

import org.jspecify.annotations.NullMarked;
