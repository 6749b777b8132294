/** Benchmarks. Each prints ratios from one run, and fails if the answers that it compares differ. Not public API. */
@NullMarked
package dev.mergescope.benchmarks;

import org.jspecify.annotations.NullMarked;
