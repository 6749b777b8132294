package dev.mergescope;

/** A node or an edge. An id keeps its type, source and target in every version. */
public sealed interface Element permits Node, Edge {
    String id();

    String type();
}
