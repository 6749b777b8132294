/** Checks and forecasts of git repositories, as the commands run them. {@link dev.mergescope.repository.Mergescope} is the way in. */
@NullMarked
package dev.mergescope.repository;

import org.jspecify.annotations.NullMarked;
