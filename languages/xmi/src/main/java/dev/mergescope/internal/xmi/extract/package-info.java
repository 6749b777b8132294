/** A history: what each commit changes in the graph, and the types and rules that come with its files. */
@NullMarked
package dev.mergescope.internal.xmi.extract;

import org.jspecify.annotations.NullMarked;
