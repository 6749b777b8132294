/** What a change of model files can bear on, and what only a comparison of a merge with its sides can show. */
@NullMarked
package dev.mergescope.internal.xmi.merge;

import org.jspecify.annotations.NullMarked;
