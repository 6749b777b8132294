/** The Neo4j that mergescope starts by itself, and the folder in which it keeps a store. */
@NullMarked
package dev.mergescope.internal.embedded;

import org.jspecify.annotations.NullMarked;
