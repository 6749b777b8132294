/** The engine inside Neo4j: read-only procedures and a function, which run on the caller's transaction. */
@NullMarked
package dev.mergescope.internal.plugin;

import org.jspecify.annotations.NullMarked;
