package dev.mergescope.internal.database;

import dev.mergescope.MergescopeException;

/** The database was reached, and rejected or stopped a query. */
public final class QueryException extends MergescopeException {
    private static final long serialVersionUID = 1L;

    private final boolean timedOut;

    public QueryException(String message, boolean timedOut, Throwable cause) {
        super(message, cause);
        this.timedOut = timedOut;
    }

    public boolean timedOut() {
        return timedOut;
    }
}
