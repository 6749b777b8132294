package dev.mergescope.internal.text;

/** The languages that {@link TokenTreeLexer} reads. They differ in their comments and strings. */
public enum Dialect {
    KOTLIN,
    SCALA,
    GROOVY
}
