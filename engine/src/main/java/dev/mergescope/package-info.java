/**
 * The public API: store a history in Neo4j, read its versions back, and analyse all versions and merges at once.
 *
 * <p>Packages with {@code internal} in their name may change in any release.
 */
@NullMarked
package dev.mergescope;

import org.jspecify.annotations.NullMarked;
