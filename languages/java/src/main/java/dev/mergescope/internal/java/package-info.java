/** Java code as a model. Work flows from source and ecj through extract to judge and review. */
@NullMarked
package dev.mergescope.internal.java;

import org.jspecify.annotations.NullMarked;
