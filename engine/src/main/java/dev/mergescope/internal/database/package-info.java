/** The only place that talks to the Neo4j driver. */
@NullMarked
package dev.mergescope.internal.database;

import org.jspecify.annotations.NullMarked;
