package dev.mergescope.internal.database;

import dev.mergescope.MergescopeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Driver;
import org.neo4j.driver.NotificationConfig;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.exceptions.AuthenticationException;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.ServiceUnavailableException;
import org.neo4j.driver.exceptions.SessionExpiredException;

/**
 * A database behind a driver. All work runs in managed transactions, which the driver routes and retries. They share the
 * driver's bookmarks, so on a cluster a read sees what this driver wrote before. Thread-safe.
 */
public final class DriverDatabase implements Database {
    /** How long Neo4j may take to notice a timeout itself. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    private final Driver driver;
    private final SessionConfig sessions;

    /** Runs queries within one write transaction. */
    @FunctionalInterface
    public interface Transaction {
        List<Row> run(String cypher, Map<String, Object> parameters);
    }

    /** Without a name, the database is the user's home database. */
    public DriverDatabase(Driver driver, @Nullable String name) {
        this.driver = driver;
        SessionConfig.Builder config = SessionConfig.builder()
                .withBookmarkManager(driver.executableQueryBookmarkManager())
                .withNotificationConfig(NotificationConfig.disableAllConfig())
                .withFetchSize(20_000);
        this.sessions = (name == null ? config : config.withDatabase(name)).build();
    }

    @Override
    public <T> List<T> read(Query query, Function<Row, T> mapper) {
        Duration timeout = query.timeout();
        return timeout == null
                ? read(query, mapper, TransactionConfig.empty())
                : within(
                        timeout.plus(GRACE),
                        () -> read(
                                query,
                                mapper,
                                TransactionConfig.builder().withTimeout(timeout).build()));
    }

    private <T> List<T> read(Query query, Function<Row, T> mapper, TransactionConfig config) {
        return inSession(
                session -> session.executeRead(tx -> run(tx, query.cypher(), query.parameters(), mapper), config));
    }

    /** Neo4j cannot stop a query within a regular expression, so in the end we stop waiting for it. */
    private static <T> T within(Duration limit, Supplier<T> work) {
        BackgroundTask<T> task = new BackgroundTask<>(work);
        if (!task.endsWithin(limit)) {
            throw new QueryException("the query did not stop in time", true, new TimeoutException());
        }
        return task.result();
    }

    /** The work may run more than once, even after it has been committed, so it must be idempotent. */
    public <T> T write(Function<Transaction, T> work) {
        return inSession(session -> session.executeWrite(
                tx -> work.apply((cypher, parameters) -> run(tx, cypher, parameters, row -> row))));
    }

    private static <T> List<T> run(
            TransactionContext tx, String cypher, Map<String, Object> parameters, Function<Row, T> mapper) {
        List<T> rows = new ArrayList<>();
        tx.run(cypher, parameters).forEachRemaining(found -> {
            Object[] values = new Object[found.size()];
            Arrays.setAll(values, column -> found.get(column).asObject());
            rows.add(mapper.apply(new Row(Arrays.asList(values))));
        });
        return rows;
    }

    private <T> T inSession(Function<Session, T> work) {
        try (Session session = driver.session(sessions)) {
            return work.apply(session);
        } catch (ServiceUnavailableException | SessionExpiredException lost) {
            throw new MergescopeException(
                    "lost the connection to Neo4j; check that the server runs, then run the command again", lost);
        } catch (AuthenticationException refused) {
            throw new MergescopeException("Neo4j refused the user or password; check both", refused);
        } catch (Neo4jException failure) {
            throw explained(failure);
        }
    }

    private static MergescopeException explained(Neo4jException failure) {
        String code = String.valueOf(failure.code());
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
