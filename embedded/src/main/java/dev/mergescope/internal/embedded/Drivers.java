package dev.mergescope.internal.embedded;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.neo4j.driver.Config;
import org.neo4j.driver.Logging;

/** How the command line sets up a driver, for the embedded server and for any other. */
public final class Drivers {
    private static final int CONNECT_SECONDS = 5;

    private Drivers() {}

    /** A transaction that fails for a passing reason is tried again for the given time. */
    public static Config config(Duration retryTime) {
        return Config.builder()
                .withLogging(Logging.none())
                .withTelemetryDisabled(true)
                .withEventLoopThreads(1)
                .withConnectionTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
                .withMaxTransactionRetryTime(retryTime.toMillis(), TimeUnit.MILLISECONDS)
                .build();
    }
}
