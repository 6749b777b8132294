/** Git repositories built in code. */
@NullMarked
package dev.mergescope.testdata.git;

import org.jspecify.annotations.NullMarked;
