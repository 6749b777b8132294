/** Answers for coding assistants, over the Model Context Protocol. */
@NullMarked
package dev.mergescope.internal.assistant;

import org.jspecify.annotations.NullMarked;
