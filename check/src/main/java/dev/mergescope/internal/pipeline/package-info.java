/** The steps from a repository to its findings: plan, screen, validate, store, match, compare and explain. Each hands the next a value. */
@NullMarked
package dev.mergescope.internal.pipeline;

import org.jspecify.annotations.NullMarked;
