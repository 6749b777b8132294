/** The speed of reading model files. */
@NullMarked
package dev.mergescope.benchmarks.models;

import org.jspecify.annotations.NullMarked;
