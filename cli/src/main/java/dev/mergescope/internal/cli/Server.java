package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.comb.DeltaWriter;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.embedded.Drivers;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AuthToken;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.exceptions.AuthenticationException;
import org.neo4j.driver.exceptions.Neo4jException;

/** A Neo4j server that someone else runs. */
record Server(String uri, String user, @Nullable String database) {
    /** Long enough for a server to restart, or a cluster to choose a new leader. */
    private static final Duration RETRY_TIME = Duration.ofSeconds(30);

    /** Fails within seconds, before the driver's retries could make a wrong address look like a slow server. */
    OpenStore connect(Terminal terminal) {
        if (uri.contains("@")) {
            throw new MergescopeException(
                    "the server's address holds a login, which others could read in the process list; use --user and NEO4J_PASSWORD");
        }
        Optional<String> password = terminal.variable("NEO4J_PASSWORD");
        Optional<Driver> driver =
                login(password.map(given -> AuthTokens.basic(user, given)).orElse(AuthTokens.none()));
        if (driver.isEmpty() && password.isEmpty()) {
            String typed = terminal.askPassword("Password for " + user + " at " + uri + ": ")
                    .orElseThrow(
                            () -> new MergescopeException("Neo4j at " + uri + " needs a password; set NEO4J_PASSWORD"));
            driver = login(AuthTokens.basic(user, typed));
        }
        Driver connected = driver.orElseThrow(() -> new MergescopeException("Neo4j at " + uri
                + " refused the password for the user " + user + "; check --user and NEO4J_PASSWORD"));
        return new OpenStore(new DriverDatabase(connected, database), DeltaWriter.LEASE, List.of(connected::close));
    }

    /** Empty if the server refuses the login. */
    private Optional<Driver> login(AuthToken token) {
        Driver driver;
        try {
            driver = GraphDatabase.driver(uri, token, Drivers.config(RETRY_TIME));
        } catch (IllegalArgumentException | Neo4jException invalid) {
            throw new MergescopeException(
                    "\"" + uri
                            + "\" is no Neo4j address; write it as neo4j://host:7687, neo4j+s://host or bolt://host:7687",
                    invalid);
        }
        try {
            driver.verifyConnectivity();
            return Optional.of(driver);
        } catch (Neo4jException failure) {
            driver.close();
            if (failure instanceof AuthenticationException) {
                return Optional.empty();
            }
            throw unreachable(failure);
        }
    }

    private MergescopeException unreachable(Neo4jException failure) {
        if (failure instanceof org.neo4j.driver.exceptions.SecurityException) {
            return new MergescopeException(
                    "Neo4j at " + uri + " refused the connection ("
                            + String.valueOf(failure.getMessage())
                                    .lines()
                                    .findFirst()
                                    .orElse("") + "); check the password, and for +s addresses the certificate",
                    failure);
        }
        return new MergescopeException(
                "cannot reach Neo4j at " + uri
                        + "; check that the server runs, that this is its Bolt port, and whether it needs encryption (neo4j+s://)",
                failure);
    }
}
