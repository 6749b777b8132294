/** Model files as a graph. Each package builds on those before it: xml, document, workspace, extract, review. */
@NullMarked
package dev.mergescope.internal.xmi;

import org.jspecify.annotations.NullMarked;
