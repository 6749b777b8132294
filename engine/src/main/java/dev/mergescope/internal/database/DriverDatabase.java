package dev.mergescope.internal.database;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.schema.Schema;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.StreamSupport;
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
import org.neo4j.driver.types.Node;
import org.neo4j.driver.types.Path;

/**
 * A database behind a driver. All work runs in managed transactions, which the driver routes and retries. They share the
 * driver's bookmarks, so on a cluster a read sees what this driver wrote before. Thread-safe.
 */
public final class DriverDatabase implements Database {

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
                : QueryFailures.within(
                        timeout,
                        () -> read(
                                query,
                                mapper,
                                TransactionConfig.builder().withTimeout(timeout).build()));
    }

    private <T> List<T> read(Query query, Function<Row, T> mapper, TransactionConfig config) {
        return inSession(
                session -> session.executeRead(tx -> run(tx, query.cypher(), query.parameters(), mapper), config));
    }

    @Override
    public Object keysIn(Object value) {
        if (value instanceof Path path) {
            return new Row.Walk(StreamSupport.stream(path.nodes().spliterator(), false)
                    .map(DriverDatabase::keyOf)
                    .toList());
        }
        return value instanceof Node node ? new Row.Element(keyOf(node)) : value;
    }

    private static int keyOf(Node node) {
        return node.get(Schema.KEY).asInt();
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
            throw QueryFailures.explained(String.valueOf(failure.code()), failure);
        }
    }
}
