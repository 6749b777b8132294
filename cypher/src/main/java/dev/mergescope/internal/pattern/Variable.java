package dev.mergescope.internal.pattern;

/**
 * A node or edge of a pattern.
 *
 * @param name unique within its rule, and safe to write into Cypher
 */
public record Variable(String name, boolean isEdge) {}
