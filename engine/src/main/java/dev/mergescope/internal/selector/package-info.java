/** The forms in which users name versions. */
@NullMarked
package dev.mergescope.internal.selector;

import org.jspecify.annotations.NullMarked;
