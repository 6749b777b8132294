/** The migrations of Flyway, Rails, Django and Alembic. */
@NullMarked
package dev.mergescope.internal.keys.migration;

import org.jspecify.annotations.NullMarked;
