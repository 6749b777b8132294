/** What a scope asks for, as both the public classes and the analyses see it. */
@NullMarked
package dev.mergescope.internal.scope;

import org.jspecify.annotations.NullMarked;
