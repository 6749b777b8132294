/** A store's Neo4j with its Browser and the procedures, and the way in for other commands meanwhile. */
@NullMarked
package dev.mergescope.internal.serve;

import org.jspecify.annotations.NullMarked;
