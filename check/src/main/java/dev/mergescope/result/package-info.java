/** What checks and forecasts give: plain values, which outlive the store that they were worked out in. */
@NullMarked
package dev.mergescope.result;

import org.jspecify.annotations.NullMarked;
