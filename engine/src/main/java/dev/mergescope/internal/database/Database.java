package dev.mergescope.internal.database;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Somewhere to run read queries: a driver, or the transaction of a procedure. Rows hold plain Java values:
 * {@code Long}, {@code Double}, {@code Boolean}, {@code String}, {@code byte[]}, {@code List} and {@code null}.
 */
public interface Database {
    /**
     * Runs a query to its end. The mapper may see a row again if the query is retried.
     *
     * @throws QueryException if the database rejects the query or its time runs out
     */
    <T> List<T> read(Query query, Function<Row, T> mapper);

    /** A node or a path in a row as {@link Row.Element} or {@link Row.Walk}, and any other value as it is. For mappers. */
    default Object keysIn(Object value) {
        return value;
    }

    /** Throws if whoever asked for the work has given up. Long computations call it now and then. */
    default void checkCancelled() {}

    /** Cypher with its parameters, and how long it may run. */
    record Query(
            String cypher,
            Map<String, Object> parameters,
            @Nullable Duration timeout) {
        public Query(String cypher, Map<String, Object> parameters) {
            this(cypher, parameters, null);
        }

        public Query(String cypher) {
            this(cypher, Map.of());
        }
    }
}
