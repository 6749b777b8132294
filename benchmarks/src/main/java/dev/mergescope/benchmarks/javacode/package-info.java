/** Measures the check and the extraction of Java repositories against git and whole compilations. */
@NullMarked
package dev.mergescope.benchmarks.javacode;

import org.jspecify.annotations.NullMarked;
