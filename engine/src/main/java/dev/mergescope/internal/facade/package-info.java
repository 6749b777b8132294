/** The engine behind the public classes, which know it only through their backend interfaces. */
@NullMarked
package dev.mergescope.internal.facade;

import org.jspecify.annotations.NullMarked;
