package dev.mergescope.rules;

/** A rule that cannot be read or evaluated exactly. The message gives file, line, column, reason and remedy. */
public final class RuleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RuleException(String message) {
        super(message);
    }
}
