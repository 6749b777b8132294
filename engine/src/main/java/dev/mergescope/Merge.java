package dev.mergescope;

/** Two versions, neither an ancestor of the other, and one of their latest common predecessors, each by name. */
public record Merge(String left, String right, String base) {}
