package dev.mergescope.internal.java.source;

/** The Java in which a file is read: the first of these in which it parses. */
public enum SourceLevel {
    NEWEST,
    /** Allows {@code _}, and types or methods named {@code record}, {@code var} or {@code yield}. */
    JAVA_8,
    /** Also allows {@code enum} as a name. */
    JAVA_4,
    /** Also allows {@code assert} as a name. */
    JAVA_3;

    /** The compiler no longer reads Java before 8, so the later keywords get another last letter. */
    public String adapt(String text) {
        return switch (this) {
            case NEWEST, JAVA_8 -> text;
            case JAVA_4 -> text.replaceAll("\\benum\\b", "enu\\$");
            case JAVA_3 -> JAVA_4.adapt(text).replaceAll("\\bassert\\b", "asser\\$");
        };
    }
}
