package dev.mergescope.internal.embedded;

import java.nio.file.Path;
import java.util.function.Function;
import org.neo4j.configuration.Config;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilderImplementation;
import org.neo4j.graphdb.facade.DatabaseManagementServiceFactory;
import org.neo4j.graphdb.facade.ExternalDependencies;
import org.neo4j.graphdb.factory.module.GlobalModule;
import org.neo4j.graphdb.factory.module.edition.AbstractEditionModule;
import org.neo4j.graphdb.factory.module.edition.CommunityEditionModule;
import org.neo4j.internal.kernel.api.security.CommunitySecurityLog;
import org.neo4j.io.fs.FileSystemAbstraction;
import org.neo4j.io.pagecache.PageCache;
import org.neo4j.io.pagecache.impl.muninn.MuninnPageCache;
import org.neo4j.kernel.impl.pagecache.ConfiguringPageCacheFactory;
import org.neo4j.kernel.monitoring.tracing.Tracers;
import org.neo4j.logging.NullLog;
import org.neo4j.logging.internal.LogService;
import org.neo4j.memory.MemoryPools;
import org.neo4j.scheduler.JobScheduler;
import org.neo4j.time.SystemNanoClock;

/** What no setting of Neo4j can change: who may log in, and whether its page cache has a thread of its own. */
final class Neo4jBuilder extends DatabaseManagementServiceBuilderImplementation {
    private final PasswordCheck passwords;
    private final boolean evictsInBackground;

    /** The eviction thread wakes a hundred times a second. Without it, a query that needs a page frees one itself. */
    Neo4jBuilder(Path home, PasswordCheck passwords, boolean evictsInBackground) {
        super(home);
        this.passwords = passwords;
        this.evictsInBackground = evictsInBackground;
    }

    @Override
    protected Function<GlobalModule, AbstractEditionModule> getEditionFactory(Config config) {
        return global -> new CommunityEditionModule(global) {
            @Override
            public void createSecurityModule(GlobalModule module) {
                module.getGlobalDependencies().satisfyDependency(CommunitySecurityLog.NULL_LOG);
                setSecurityProvider(passwords);
            }
        };
    }

    @Override
    protected DatabaseManagementService newDatabaseManagementService(Config config, ExternalDependencies external) {
        if (evictsInBackground) {
            return super.newDatabaseManagementService(config, external);
        }
        return new DatabaseManagementServiceFactory(getDbmsInfo(config), getEditionFactory(config)) {
            @Override
            protected GlobalModule createGlobalModule(Config global, boolean daemon, ExternalDependencies given) {
                return new GlobalModule(global, dbmsInfo, daemon, given) {
                    @Override
                    protected PageCache createPageCache(
                            FileSystemAbstraction files,
                            Config settings,
                            LogService logs,
                            Tracers tracers,
                            JobScheduler scheduler,
                            SystemNanoClock clock,
                            MemoryPools pools) {
                        return new ConfiguringPageCacheFactory(
                                        files,
                                        settings,
                                        tracers.getPageCacheTracer(),
                                        NullLog.getInstance(),
                                        scheduler,
                                        clock,
                                        pools,
                                        MuninnPageCache.Configuration::disableEvictionThread)
                                .getOrCreatePageCache();
                    }
                };
            }
        }.build(augmentConfig(config), daemonMode, external);
    }
}
