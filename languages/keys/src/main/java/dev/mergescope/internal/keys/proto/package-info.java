/** Protocol Buffers: what protoc refuses, and what it generates for Java. */
@NullMarked
package dev.mergescope.internal.keys.proto;

import org.jspecify.annotations.NullMarked;
