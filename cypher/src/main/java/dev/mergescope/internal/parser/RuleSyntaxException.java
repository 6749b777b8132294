package dev.mergescope.internal.parser;

/** A fault in a rule file, worded for its author. The public API passes it on as a {@code RuleException}. */
public final class RuleSyntaxException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RuleSyntaxException(String message) {
        super(message);
    }
}
