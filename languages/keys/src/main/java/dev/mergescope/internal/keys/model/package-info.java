/** What all formats are read into: entries with definitions and references. */
@NullMarked
package dev.mergescope.internal.keys.model;

import org.jspecify.annotations.NullMarked;
