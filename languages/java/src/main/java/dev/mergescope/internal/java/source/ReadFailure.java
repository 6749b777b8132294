package dev.mergescope.internal.java.source;

/**
 * Why a file cannot be read.
 *
 * @param line that of the first syntax error, or 0 if the cause is another
 * @param message the compiler's, or else a clause such as "is missing from this clone"
 */
public record ReadFailure(int line, String message) {
    /** What follows the file's name in a sentence. */
    public String clause() {
        return line == 0 ? message : "does not parse (line " + line + ": " + message + ")";
    }
}
