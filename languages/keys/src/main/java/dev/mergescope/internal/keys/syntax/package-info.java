/** Parsers that turn text into trees with line numbers. They know nothing of git or of the model. */
@NullMarked
package dev.mergescope.internal.keys.syntax;

import org.jspecify.annotations.NullMarked;
