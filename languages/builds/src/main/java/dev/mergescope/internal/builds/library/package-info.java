/** Libraries and their POMs, from the local Maven repository, Gradle's cache and, if asked, the user's mirror. */
@NullMarked
package dev.mergescope.internal.builds.library;

import org.jspecify.annotations.NullMarked;
