package dev.mergescope.internal.java.source;

/** The types of the model's nodes. A class can become an interface and keep its id, so both are a {@link #TYPE}. */
public enum NodeType {
    PACKAGE("Package"),
    FILE("File"),
    IMPORT("Import"),
    TYPE("Type"),
    METHOD("Method"),
    CONSTRUCTOR("Constructor"),
    FIELD("Field");

    private final String label;

    NodeType(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
