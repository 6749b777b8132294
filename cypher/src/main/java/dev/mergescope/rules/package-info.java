/** Rules: what a violation looks like in one version. This package is public API. */
@NullMarked
package dev.mergescope.rules;

import org.jspecify.annotations.NullMarked;
