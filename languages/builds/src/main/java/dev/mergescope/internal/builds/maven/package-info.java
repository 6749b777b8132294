/** Maven builds, read with Maven's own model builder and resolver. */
@NullMarked
package dev.mergescope.internal.builds.maven;

import org.jspecify.annotations.NullMarked;
