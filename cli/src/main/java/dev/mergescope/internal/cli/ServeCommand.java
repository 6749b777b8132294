package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.embedded.FolderLock;
import dev.mergescope.internal.embedded.StoreFolder;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.serve.Endpoints;
import dev.mergescope.internal.serve.ServedStore;
import dev.mergescope.internal.serve.ServerConnectionFile;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "serve",
        description =
                "Explore the store in Neo4j Browser. The password is NEO4J_PASSWORD, or a new one that is printed.",
        footer = {
            "  mergescope import . && mergescope serve",
            "  mergescope serve --store /var/lib/mergescope --http-port 8474 --bolt-port 8687"
        })
final class ServeCommand implements Callable<Integer> {
    private static final int PASSWORD_BYTES = 12;

    @ParentCommand
    MergescopeCommand parent;

    @Option(names = "--store", paramLabel = "DIR", description = "The embedded store (default: .mergescope).")
    Path store = Path.of(".mergescope");

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "For the Browser and the HTTP API (default: 7474; 0 picks a free one).")
    int httpPort = 7474;

    @Option(
            names = "--bolt-port",
            paramLabel = "PORT",
            description = "For the Browser and drivers (default: 7687; 0 picks a free one).")
    int boltPort = 7687;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on (default: localhost). Nothing is encrypted.")
    String host = "localhost";

    @Override
    public Integer call() throws InterruptedException {
        Terminal terminal = parent.terminal;
        StoreFolder folder = new StoreFolder(store);
        folder.create();
        FolderLock lock = StoreOptions.lockUnlessServed(folder, terminal)
                .orElseThrow(() -> new MergescopeException("the store " + store + " is already served at "
                        + ServerConnectionFile.of(store)
                                .map(ServerConnectionFile::uri)
                                .orElse("another address")
                        + "; use that server, or stop it first"));
        try (lock) {
            Endpoints endpoints = Endpoints.free(host, httpPort, boltPort);
            Optional<String> chosen = terminal.variable("NEO4J_PASSWORD");
            String password = chosen.orElseGet(ServeCommand::newPassword);
            terminal.advance("Starting Neo4j", 0, 0);
            ServedStore served = new ServedStore(folder, endpoints, password);
            Runtime.getRuntime().addShutdownHook(new Thread(served::close));
            terminal.whenInterrupted("Stopping.");
            announce(served.versionCount(), endpoints, chosen.isPresent() ? "as in NEO4J_PASSWORD" : password);
            new CountDownLatch(1).await();
        }
        return Main.CLEAN;
    }

    private void announce(int versions, Endpoints endpoints, String password) {
        Terminal terminal = parent.terminal;
        if (versions == 0) {
            terminal.warn(
                    "the store " + store + " is empty; mergescope import SOURCE fills it, also while it is served");
        }
        if (!endpoints.address().isLoopbackAddress()) {
            terminal.warn("other machines can connect, and the password and the data travel unencrypted");
        }
        terminal.print("Browser   " + endpoints.browserUrl());
        terminal.print("Bolt      " + endpoints.boltUrl());
        terminal.print("User      neo4j");
        terminal.print("Password  " + password);
        terminal.print("Serving " + Phrases.count(versions, "version") + " from " + store + ". Ctrl-C stops.");
    }

    private static String newPassword() {
        byte[] bytes = new byte[PASSWORD_BYTES];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
