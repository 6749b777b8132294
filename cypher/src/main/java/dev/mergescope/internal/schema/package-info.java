/** The names under which the multi-version model is stored. */
@NullMarked
package dev.mergescope.internal.schema;

import org.jspecify.annotations.NullMarked;
