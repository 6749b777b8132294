/** Finds what a modelling tool would refuse or reject in the files of one commit or merge. */
@NullMarked
package dev.mergescope.internal.xmi.validate;

import org.jspecify.annotations.NullMarked;
