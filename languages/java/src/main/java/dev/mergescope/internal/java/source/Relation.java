package dev.mergescope.internal.java.source;

import java.util.Arrays;

/** The types of the model's edges. Where a line has several, the earlier one describes it better. */
public enum Relation {
    OVERRIDES("overrides", "overrides"),
    EXTENDS("extends", "extends"),
    IMPLEMENTS("implements", "implements"),
    CALLS("calls", "calls"),
    WRITES("writes", "writes"),
    READS("reads", "reads"),
    THROWS("throws", "throws"),
    ANNOTATED_WITH("annotatedWith", "uses"),
    USES("uses", "uses"),
    RETURNS("returns", "returns"),
    HAS_TYPE("hasType", "uses"),
    NEEDS("needs", "needs"),
    IMPORTS("imports", "imports"),
    DUPLICATES("duplicates", "repeats"),
    DECLARES("declares", "declares"),
    CONTAINS("contains", "contains"),
    DEPENDS_ON("dependsOn", "depends on");

    private final String type;
    private final String verb;

    Relation(String type, String verb) {
        this.type = type;
        this.verb = verb;
    }

    public static Relation ofType(String type) {
        return Arrays.stream(values())
                .filter(relation -> relation.type.equals(type))
                .findFirst()
                .orElseThrow();
    }

    /** As rules spell it. */
    public String type() {
        return type;
    }

    /** As sentences spell it. */
    public String verb() {
        return verb;
    }
}
