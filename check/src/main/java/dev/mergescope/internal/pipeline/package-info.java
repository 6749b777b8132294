/** The steps from a repository to its findings: plan, read, store, match and confirm. Each hands the next a value. */
@NullMarked
package dev.mergescope.internal.pipeline;

import org.jspecify.annotations.NullMarked;
