/** Gradle builds in either DSL, as far as their text tells. What only running a script would tell is noted as a doubt. */
@NullMarked
package dev.mergescope.internal.builds.gradle;

import org.jspecify.annotations.NullMarked;
