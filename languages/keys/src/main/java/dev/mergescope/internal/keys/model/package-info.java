/** What all formats are read into: entries that take keys, and entries that refer to others. */
@NullMarked
package dev.mergescope.internal.keys.model;

import org.jspecify.annotations.NullMarked;
