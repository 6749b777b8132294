package dev.mergescope.internal.database;

import dev.mergescope.MergescopeException;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** What becomes of a query that fails or does not end, however Neo4j is reached. */
public final class QueryFailures {
    /** How long Neo4j may take to notice a timeout itself. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    private QueryFailures() {}

    /** Neo4j cannot stop a query within a regular expression, so in the end we stop waiting for it. */
    public static <T> T within(Duration limit, Supplier<T> work) {
        BackgroundTask<T> task = new BackgroundTask<>(work);
        if (!task.endsWithin(limit.plus(GRACE))) {
            throw new QueryException("the query did not stop in time", true, new TimeoutException());
        }
        return task.result();
    }

    /** The code is Neo4j's status code. */
    public static MergescopeException explained(String code, RuntimeException failure) {
        String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse(code);
        if (code.endsWith("DatabaseNotFound")) {
            return new MergescopeException("Neo4j has no such database (" + reason + "); check its name", failure);
        }
        if (code.contains(".Security.") || code.contains("ReadOnly") || code.endsWith("NotALeader")) {
            return new MergescopeException(
                    "Neo4j denied access (" + reason + "); use a user and a database that allow it", failure);
        }
        if (code.contains("OutOfMemory")) {
            return new MergescopeException(
                    "Neo4j ran out of memory; give it a larger heap, for the embedded one"
                            + " with JAVA_OPTS=-Xmx8g, or make the rules more selective",
                    failure);
        }
        if (reason.startsWith("Could not append transaction")) {
            return new MergescopeException(
                    "Neo4j cannot write its log, as when the disk is full; free some space, then run the command again",
                    failure);
        }
        if (code.contains(".Statement.") && code.startsWith("Neo.ClientError")) {
            return new QueryException(reason, false, failure);
        }
        return code.contains("TransactionTimedOut")
                ? new QueryException(
                        "Neo4j stopped a query that ran too long; raise its db.transaction.timeout", true, failure)
                : new MergescopeException(
                        "Neo4j failed: " + reason + "; check the server and its disk, then run the command again",
                        failure);
    }
}
