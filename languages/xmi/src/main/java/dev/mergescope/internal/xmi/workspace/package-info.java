/**
 * One commit: a {@code Workspace} holds its documents, gives their items ids, and follows the references between them.
 * A {@code Checkout} takes it from commit to commit.
 */
@NullMarked
package dev.mergescope.internal.xmi.workspace;

import org.jspecify.annotations.NullMarked;
