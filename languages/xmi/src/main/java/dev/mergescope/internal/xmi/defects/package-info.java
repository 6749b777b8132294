/** Reads what a file names or holds that its metamodels, profiles and tool do not provide for. */
@NullMarked
package dev.mergescope.internal.xmi.defects;

import org.jspecify.annotations.NullMarked;
