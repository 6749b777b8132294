/** The commits of a git repository as a history. Internal: may change in any release. */
@NullMarked
package dev.mergescope.internal.commits;

import org.jspecify.annotations.NullMarked;
