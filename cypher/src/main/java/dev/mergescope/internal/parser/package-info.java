/** Reads rule files with Cypher-DSL's parser, and accepts only what can be evaluated exactly. */
@NullMarked
package dev.mergescope.internal.parser;

import org.jspecify.annotations.NullMarked;
