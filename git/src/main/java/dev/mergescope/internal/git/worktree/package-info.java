/** The uncommitted changes of work trees, as commits that exist only in memory. */
@NullMarked
package dev.mergescope.internal.git.worktree;

import org.jspecify.annotations.NullMarked;
