package dev.mergescope.internal.embedded;

import dev.mergescope.MergescopeException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.BoltConnectorInternalSettings;
import org.neo4j.configuration.connectors.ConnectorPortRegister;
import org.neo4j.configuration.connectors.ConnectorType;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilderImplementation;
import org.neo4j.dbms.database.DatabaseContextProvider;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.graphdb.factory.module.GlobalModule;
import org.neo4j.graphdb.factory.module.edition.AbstractEditionModule;
import org.neo4j.graphdb.factory.module.edition.CommunityEditionModule;
import org.neo4j.internal.kernel.api.security.CommunitySecurityLog;
import org.neo4j.io.os.OsBeanUtil;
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

    private final DatabaseManagementService service;
    private final Driver driver;

    private EmbeddedNeo4j(DatabaseManagementService service, String password) {
        this.service = service;
        GraphDatabaseAPI database = (GraphDatabaseAPI) service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
        if (!database.isAvailable(0)) {
            Throwable cause = failureOf(database);
            service.shutdown();
            throw new MergescopeException(
                    "Neo4j cannot open the store; import the source or a backup into a new one", cause);
        }
        int port = database.getDependencyResolver()
                .resolveDependency(ConnectorPortRegister.class)
                .getLocalAddress(ConnectorType.BOLT)
                .getPort();
        this.driver = GraphDatabase.driver(
                "bolt://" + LOOPBACK + ":" + port,
                AuthTokens.basic(PasswordCheck.USER, password),
                Drivers.config(Duration.ofSeconds(2)));
    }

    /** Starts Neo4j on its home folder, which it creates if need be. */
    public static EmbeddedNeo4j start(Path home) {
        return start(home, UUID.randomUUID().toString(), Map.of());
    }

    /** The overrides take the place of the usual settings. */
    public static EmbeddedNeo4j start(Path home, String password, Map<Setting<?>, Object> overrides) {
        var builder = new DatabaseManagementServiceBuilderImplementation(home.toAbsolutePath()) {
            @Override
            protected Function<GlobalModule, AbstractEditionModule> getEditionFactory(Config config) {
                return global -> new CommunityEditionModule(global) {
                    @Override
                    public void createSecurityModule(GlobalModule module) {
                        module.getGlobalDependencies().satisfyDependency(CommunitySecurityLog.NULL_LOG);
                        setSecurityProvider(new PasswordCheck(password));
                    }
                };
            }
        };
        builder.setUserLogProvider(NullLogProvider.getInstance())
                .setConfig(settings())
                .setConfig(overrides);
        return new EmbeddedNeo4j(builder.build(), password);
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
        settings.put(GraphDatabaseSettings.transaction_monitor_check_interval, Duration.ofMillis(200));
        settings.put(
                GraphDatabaseSettings.pagecache_memory,
                Math.max(SMALLEST_CACHE, Math.min(LARGEST_CACHE, OsBeanUtil.getTotalPhysicalMemory() / 8)));
        settings.put(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0);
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

    public Driver driver() {
        return driver;
    }

    public DatabaseManagementService service() {
        return service;
    }

    @Override
    public void close() {
        driver.closeAsync();
        service.shutdown();
    }
}
