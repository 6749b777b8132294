package dev.mergescope.internal.embedded;

import dev.mergescope.MergescopeException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.common.DependencyResolver;
import org.neo4j.common.DependencySatisfier;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.BoltConnectorInternalSettings;
import org.neo4j.configuration.connectors.ConnectorPortRegister;
import org.neo4j.configuration.connectors.ConnectorType;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.database.DatabaseContextProvider;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.internal.helpers.HostnamePort;
import org.neo4j.internal.kernel.api.exceptions.ProcedureException;
import org.neo4j.io.os.OsBeanUtil;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.logging.NullLogProvider;

/**
 * Neo4j in this process, reached through the driver like any server. It listens on loopback only, wants a password
 * that exists in memory only, and reports to nobody.
 */
public final class EmbeddedNeo4j implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final long SMALLEST_CACHE = 256L << 20;
    private static final long LARGEST_CACHE = 4L << 30;
    private static final Duration PROBE_INTERVAL = Duration.ofSeconds(5);

    private final Path home;
    private final DatabaseManagementService service;
    private final String key;
    private @Nullable Driver driver;

    private EmbeddedNeo4j(Path home, DatabaseManagementService service, String key) {
        this.home = home;
        this.service = service;
        this.key = key;
        GraphDatabaseAPI database = database();
        if (!database.isAvailable(0)) {
            Throwable cause = failureOf(database);
            shutDown();
            throw new MergescopeException(
                    "Neo4j cannot open the store; import the source or a backup into a new one", cause);
        }
    }

    /** Starts Neo4j on its home folder, which it creates if need be. */
    public static EmbeddedNeo4j start(Path home) {
        return start(home, List.of(), Map.of(), true);
    }

    /**
     * One that may lie idle for long. The passwords are accepted beside its own {@link #key}, and the overrides take the
     * place of the usual settings.
     */
    public static EmbeddedNeo4j start(Path home, List<String> passwords, Map<Setting<?>, Object> overrides) {
        return start(home, passwords, overrides, false);
    }

    private static EmbeddedNeo4j start(
            Path home, List<String> passwords, Map<Setting<?>, Object> overrides, boolean evictsInBackground) {
        String key = UUID.randomUUID().toString();
        var check = new PasswordCheck(
                Stream.concat(Stream.of(key), passwords.stream()).toList());
        var builder = new Neo4jBuilder(canonical(home), check, evictsInBackground);
        builder.setUserLogProvider(NullLogProvider.getInstance())
                .setConfig(settings())
                .setConfig(overrides);
        return new EmbeddedNeo4j(home, DiskWatch.whileWritable(home, PROBE_INTERVAL, builder::build), key);
    }

    static Map<Setting<?>, Object> settings() {
        Map<Setting<?>, Object> settings = new HashMap<>();
        settings.put(BoltConnector.enabled, true);
        settings.put(BoltConnector.listen_address, new SocketAddress(LOOPBACK, 0));
        settings.put(BoltConnector.server_bolt_telemetry_enabled, false);
        settings.put(BoltConnectorInternalSettings.use_native_transport, false);
        settings.put(GraphDatabaseSettings.auth_enabled, true);
        settings.put(GraphDatabaseSettings.udc_enabled, false);
        settings.put(GraphDatabaseSettings.debug_log_enabled, false);
        settings.put(GraphDatabaseSettings.allow_file_urls, false);
        settings.put(GraphDatabaseSettings.preallocate_logical_logs, false);
        settings.put(GraphDatabaseSettings.preallocate_store_files, false);
        settings.put(GraphDatabaseSettings.keep_logical_logs, "keep_none");
        // Below this, following one relationship reads all of a node's, which the years have scattered over the store.
        settings.put(GraphDatabaseSettings.dense_node_threshold, 8);
        settings.put(GraphDatabaseSettings.transaction_monitor_check_interval, Duration.ofMillis(200));
        settings.put(
                GraphDatabaseSettings.pagecache_memory,
                Math.max(SMALLEST_CACHE, Math.min(LARGEST_CACHE, OsBeanUtil.getTotalPhysicalMemory() / 8)));
        settings.put(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0);
        // A query that is stuck, as in a regular expression, would never end, so a shutdown does not wait long for any.
        Stream.of(
                        GraphDatabaseSettings.shutdown_transaction_end_timeout,
                        GraphDatabaseInternalSettings.shutdown_terminated_transaction_wait_timeout,
                        BoltConnectorInternalSettings.connection_shutdown_wait_time,
                        BoltConnectorInternalSettings.thread_pool_shutdown_wait_time)
                .forEach(wait -> settings.put(wait, Duration.ofSeconds(1)));
        settings.put(GraphDatabaseInternalSettings.vm_pause_monitor_enabled, false);
        settings.put(GraphDatabaseInternalSettings.dump_diagnostics, false);
        return settings;
    }

    private static Throwable failureOf(GraphDatabaseAPI database) {
        DatabaseContextProvider<?> contexts =
                database.getDependencyResolver().resolveDependency(DatabaseContextProvider.class);
        return contexts.getDatabaseContext(database.databaseId())
                .filter(org.neo4j.dbms.database.StandaloneDatabaseContext.class::isInstance)
                .map(context -> ((org.neo4j.dbms.database.StandaloneDatabaseContext) context).failureCause())
                .orElseGet(() -> new IllegalStateException("the database is unavailable"));
    }

    public GraphDatabaseAPI database() {
        return (GraphDatabaseAPI) service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    }

    public synchronized Driver driver() {
        if (driver == null) {
            HostnamePort bolt = database()
                    .getDependencyResolver()
                    .resolveDependency(ConnectorPortRegister.class)
                    .getLocalAddress(ConnectorType.BOLT);
            driver = GraphDatabase.driver(
                    "bolt://" + new SocketAddress(bolt.getHost(), bolt.getPort()),
                    AuthTokens.basic(PasswordCheck.USER, key),
                    Drivers.config(Duration.ofSeconds(2)));
        }
        return driver;
    }

    /** A password that is good until this server stops. */
    public String key() {
        return key;
    }

    /** Gives procedures the object in their {@code @Context} fields of its type, and the web server's resources as a dependency. */
    public <T> void share(Class<T> type, T object) {
        DependencyResolver dependencies = database().getDependencyResolver();
        ((DependencySatisfier) dependencies).satisfyDependency(object);
        dependencies.resolveDependency(GlobalProcedures.class).registerComponent(type, context -> object, true);
    }

    /** Makes a class's procedures and functions callable. */
    public void register(Class<?> procedures) {
        GlobalProcedures registry = database().getDependencyResolver().resolveDependency(GlobalProcedures.class);
        try {
            registry.registerProcedure(procedures);
            registry.registerFunction(procedures);
        } catch (ProcedureException invalid) {
            throw new IllegalStateException(invalid);
        }
    }

    @Override
    public synchronized void close() {
        if (driver != null) {
            driver.closeAsync();
        }
        shutDown();
    }

    private void shutDown() {
        DiskWatch.whileWritable(home, PROBE_INTERVAL, () -> {
            service.shutdown();
            return service;
        });
    }

    /** Neo4j refuses a path with "..". After a symbolic link, only the file system knows where that leads. */
    static Path canonical(Path home) {
        try {
            return home.toFile().getCanonicalFile().toPath();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
