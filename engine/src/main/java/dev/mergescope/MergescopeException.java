package dev.mergescope;

/** A failure that the user can mend. The message names the cause and the remedy. */
public class MergescopeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public MergescopeException(String message) {
        super(message);
    }

    public MergescopeException(String message, Throwable cause) {
        super(message, cause);
    }
}
