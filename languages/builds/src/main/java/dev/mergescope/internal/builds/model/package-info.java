/** What the build files of a commit or a merge say, whatever the build tool. They are read, never run. */
@NullMarked
package dev.mergescope.internal.builds.model;

import org.jspecify.annotations.NullMarked;
