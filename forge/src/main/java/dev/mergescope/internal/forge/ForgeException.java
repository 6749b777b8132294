package dev.mergescope.internal.forge;

/** A request that a forge has not served. */
final class ForgeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What follows for other requests. */
    enum Kind {
        /** The token may not do this. */
        REFUSED,
        /** No request may be made for now. */
        RATE_LIMITED,
        FAILED
    }

    final Kind kind;

    ForgeException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }
}
