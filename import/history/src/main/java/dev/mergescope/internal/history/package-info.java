/** The reader and the writer of history files, and the decoding of text as editors and shells save it. */
@NullMarked
package dev.mergescope.internal.history;

import org.jspecify.annotations.NullMarked;
