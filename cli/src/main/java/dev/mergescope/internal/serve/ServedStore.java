package dev.mergescope.internal.serve;

import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.embedded.EmbeddedNeo4j;
import dev.mergescope.internal.embedded.StoreFolder;
import dev.mergescope.internal.plugin.Procedures;
import dev.mergescope.internal.store.StoreState;
import java.util.List;

/** A store's Neo4j, open to the Browser, to drivers and to other commands. The caller holds the folder's lock. */
public final class ServedStore implements AutoCloseable {
    private final StoreFolder folder;
    private final EmbeddedNeo4j neo4j;

    public ServedStore(StoreFolder folder, Endpoints endpoints, String password) {
        this.folder = folder;
        this.neo4j = EmbeddedNeo4j.start(folder.home(), List.of(password), BrowserSettings.on(endpoints));
        try {
            neo4j.register(Procedures.class);
            new ServerConnectionFile(endpoints.boltUrl(), neo4j.key()).leaveIn(folder.path());
        } catch (RuntimeException failure) {
            neo4j.close();
            throw failure;
        }
    }

    public int versionCount() {
        return StoreState.readCatalog(new DriverDatabase(neo4j.driver(), null)).versionCount();
    }

    @Override
    public void close() {
        try (neo4j) {
            ServerConnectionFile.removeFrom(folder.path());
        }
    }
}
