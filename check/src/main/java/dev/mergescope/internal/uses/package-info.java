/** Who uses or changes a symbol, on the trunks and on the open branches. */
@NullMarked
package dev.mergescope.internal.uses;

import org.jspecify.annotations.NullMarked;
