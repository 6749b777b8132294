/** Rewrites a query about one version, written as for an ordinary graph, to run on the store of all versions. */
@NullMarked
package dev.mergescope.internal.query;

import org.jspecify.annotations.NullMarked;
