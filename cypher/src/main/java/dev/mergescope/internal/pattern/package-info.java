/** What a rule says, free of Cypher's syntax. */
@NullMarked
package dev.mergescope.internal.pattern;

import org.jspecify.annotations.NullMarked;
