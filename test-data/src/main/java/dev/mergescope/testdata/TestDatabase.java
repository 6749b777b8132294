package dev.mergescope.testdata;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;

/** One Neo4j Harness server for all tests of a JVM, started on first use. Tests that use it must run one at a time. */
public final class TestDatabase {
    private static final URI ADDRESS = start();
    private static final Driver DRIVER = GraphDatabase.driver(
            ADDRESS, Config.builder().withTelemetryDisabled(true).build());

    private TestDatabase() {}

    private static URI start() {
        try {
            if (OtherRelease.isChosen()) {
                return OtherRelease.start(
                                Files.createTempDirectory(Path.of("target").toAbsolutePath(), "neo4j"))
                        .uri();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        // Each test fills the database anew, and most of its time would go into planning the same queries again.
        Neo4j server = builder()
                .withConfig(GraphDatabaseSettings.cypher_min_replan_interval, Duration.ofDays(1))
                .build();
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        return server.boltURI();
    }

    /** A builder for a server that reports to nobody and stops at once. */
    public static Neo4jBuilder builder() {
        return Neo4jBuilders.newInProcessBuilder()
                .withDisabledServer()
                .withConfig(GraphDatabaseSettings.udc_enabled, false)
                .withConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .withConfig(GraphDatabaseSettings.pagecache_memory, 512L << 20)
                .withConfig(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0);
    }

    /** The shared driver. Do not close it. */
    public static Driver driver() {
        return DRIVER;
    }

    /** The shared driver, after all data has been deleted. */
    public static Driver emptied() {
        try (var session = DRIVER.session()) {
            session.run("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 10000 ROWS")
                    .consume();
        }
        return DRIVER;
    }

    public static URI uri() {
        return ADDRESS;
    }
}
