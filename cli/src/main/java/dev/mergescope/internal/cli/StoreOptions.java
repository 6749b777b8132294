package dev.mergescope.internal.cli;

import dev.mergescope.History;
import dev.mergescope.ImportResult;
import dev.mergescope.MergescopeException;
import dev.mergescope.internal.comb.Combiner;
import dev.mergescope.internal.comb.Delta;
import dev.mergescope.internal.comb.DeltaWriter;
import dev.mergescope.internal.database.Database;
import dev.mergescope.internal.database.DriverDatabase;
import dev.mergescope.internal.embedded.EmbeddedNeo4j;
import dev.mergescope.internal.embedded.FolderLock;
import dev.mergescope.internal.embedded.StoreFolder;
import dev.mergescope.internal.serve.ServerConnectionFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.neo4j.driver.Driver;
import picocli.CommandLine.Option;

/** Which store a command works on: a folder, for which Neo4j is started here, or a server. */
final class StoreOptions {
    @Option(
            names = "--store",
            paramLabel = "DIR",
            order = 900,
            description = "The embedded store (default: .mergescope).")
    Optional<Path> folder = Optional.empty();

    @Option(
            names = "--uri",
            paramLabel = "URI",
            order = 901,
            description =
                    "A Neo4j server in its place, such as neo4j://host (or NEO4J_URI). The password comes from NEO4J_PASSWORD or a prompt.")
    Optional<String> uri = Optional.empty();

    @Option(
            names = "--user",
            paramLabel = "NAME",
            order = 902,
            description = "The server's user (or NEO4J_USERNAME; default: neo4j).")
    Optional<String> user = Optional.empty();

    @Option(
            names = "--database",
            paramLabel = "NAME",
            order = 903,
            description = "The server's database (or NEO4J_DATABASE; default: the home database).")
    Optional<String> database = Optional.empty();

    boolean namesStore() {
        return folder.isPresent() || uri.isPresent();
    }

    StoreFolder folder() {
        return new StoreFolder(folder.orElse(Path.of(".mergescope")));
    }

    /** An option outranks the environment. */
    private Optional<Server> server(Terminal terminal) {
        if (folder.isPresent() && uri.isPresent()) {
            throw new MergescopeException("--store and --uri name two stores; give one of them");
        }
        Optional<String> address = namesStore() ? uri : terminal.variable("NEO4J_URI");
        if (address.isEmpty() && (user.isPresent() || database.isPresent())) {
            throw new MergescopeException("--user and --database are for a server; give its address with --uri");
        }
        return address.map(given -> new Server(
                given,
                user.or(() -> terminal.variable("NEO4J_USERNAME")).orElse("neo4j"),
                database.or(() -> terminal.variable("NEO4J_DATABASE")).orElse(null)));
    }

    OpenStore open(Terminal terminal) {
        Optional<Server> server = server(terminal);
        if (server.isPresent()) {
            return server.get().connect(terminal);
        }
        if (!folder().holdsStore()) {
            throw new MergescopeException("there is no store in " + folder().path() + ", as no import has finished;"
                    + " run mergescope import SOURCE, or check a source directly, as in mergescope check .");
        }
        Optional<FolderLock> free = lockUnlessServed(folder(), terminal);
        if (free.isEmpty()) {
            return throughServer();
        }
        FolderLock lock = free.get();
        try {
            terminal.advance("Starting Neo4j", 0, 0);
            return OpenStore.embedded(EmbeddedNeo4j.start(folder().home()), lock::close);
        } catch (RuntimeException failure) {
            lock.close();
            throw failure;
        }
    }

    /** If a watch holds the store, it stores its landings first. */
    OpenStore openWithLandings(Terminal terminal) {
        OpenStore opened = open(terminal);
        if (server(terminal).isEmpty() && ServerConnectionFile.isIn(folder().path())) {
            opened.database()
                    .read(new Database.Query("CALL mergescope.versions() YIELD version RETURN count(*)"), row -> row);
        }
        return opened;
    }

    ImportResult importHistory(History history, Terminal terminal) {
        if (server(terminal).isPresent() || folder().holdsStore()) {
            try (OpenStore store = open(terminal)) {
                return store.write(Combiner.combine(store.database(), history), terminal);
            }
        }
        Delta delta = Combiner.combine(history);
        folder().create();
        FolderLock lock = lockUnlessServed(folder(), terminal)
                .orElseThrow(
                        () -> new MergescopeException("serve took the store in the meantime; run the command again"));
        try (lock) {
            if (folder().holdsStore()) {
                throw new MergescopeException("another import filled the store in the meantime; run the command again");
            }
            folder().fill(delta, terminal);
        }
        return delta.result();
    }

    /** Nothing if {@code serve} holds the store. */
    static Optional<FolderLock> lockUnlessServed(StoreFolder folder, Terminal terminal) {
        Path path = folder.path();
        Optional<FolderLock> lock = FolderLock.acquireUnless(
                () -> ServerConnectionFile.isIn(path),
                path,
                () -> terminal.note("Waiting for another mergescope that holds " + path));
        lock.ifPresent(held -> ServerConnectionFile.removeFrom(path));
        return lock;
    }

    private OpenStore throughServer() {
        Driver driver = ServerConnectionFile.of(folder().path())
                .orElseThrow(() -> new MergescopeException("serve has just let go of the store; run the command again"))
                .enter();
        return new OpenStore(new DriverDatabase(driver, null), DeltaWriter.LEASE, List.of(driver::close));
    }
}
