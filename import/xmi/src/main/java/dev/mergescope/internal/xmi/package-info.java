/**
 * Model files as a graph. A blob is read into a tree of XML, which becomes a {@code Document} of items. A {@code
 * Workspace} holds the documents of one commit and resolves the references between them; moving it to the next commit
 * gives a change. The review words the engine's findings, and drops those that the files do not bear out.
 */
@NullMarked
package dev.mergescope.internal.xmi;

import org.jspecify.annotations.NullMarked;
