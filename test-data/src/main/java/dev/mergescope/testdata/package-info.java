/** Test material that shares no logic with the engine. Internal: not part of the product. */
@NullMarked
package dev.mergescope.testdata;

import org.jspecify.annotations.NullMarked;
