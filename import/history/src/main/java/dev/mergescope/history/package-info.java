/** History files: JSON Lines with one version a line, parents first. This package is public API. */
@NullMarked
package dev.mergescope.history;

import org.jspecify.annotations.NullMarked;
