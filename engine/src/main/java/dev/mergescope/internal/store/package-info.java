/** Reads the stored multi-version model. docs/store.md describes the format. */
@NullMarked
package dev.mergescope.internal.store;

import org.jspecify.annotations.NullMarked;
