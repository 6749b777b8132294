/** How a command asks a running watch: over a loopback socket, with keys from a file that only its owner can read. */
@NullMarked
package dev.mergescope.internal.answer;

import org.jspecify.annotations.NullMarked;
