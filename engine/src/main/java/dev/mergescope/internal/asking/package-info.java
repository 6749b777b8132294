/** What a store tells of one version or one element: queries, logs, and hints at mistyped names. */
@NullMarked
package dev.mergescope.internal.asking;

import org.jspecify.annotations.NullMarked;
