package dev.mergescope;

/** A directed edge between the nodes with the ids {@code source} and {@code target}. */
public record Edge(String id, String type, String source, String target) implements Element {
    /** An edge with the default id, {@code source-type->target}. */
    public static Edge of(String source, String type, String target) {
        return new Edge(source + "-" + type + "->" + target, type, source, target);
    }
}
