/** Files that others rely on by name: API descriptions, resources and lock files. */
@NullMarked
package dev.mergescope.internal.keys.contract;

import org.jspecify.annotations.NullMarked;
