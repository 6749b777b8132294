/** What Java code ties together by annotations and names, which its compiler does not check. Internal: may change in any release. */
@NullMarked
package dev.mergescope.internal.keys.wiring;

import org.jspecify.annotations.NullMarked;
