package dev.mergescope.internal.cli;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.embedded.FolderLock;
import dev.mergescope.internal.embedded.StoreFolder;
import dev.mergescope.internal.serve.Endpoints;
import dev.mergescope.internal.serve.ServedStore;
import dev.mergescope.internal.serve.ServerConnectionFile;
import dev.mergescope.internal.serve.WatchState;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** Which store {@code serve} or {@code watch} serves, and where. */
final class ServerOptions {
    private static final int PASSWORD_BYTES = 12;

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

    /** A store that this process holds, with ports that are free. */
    record Claim(StoreFolder folder, FolderLock lock, Endpoints endpoints, String password) implements AutoCloseable {
        ServedStore serve(WatchState watch) {
            return new ServedStore(folder, endpoints, password, watch);
        }

        void announce(Terminal terminal, Consumer<String> lines) {
            if (!endpoints.address().isLoopbackAddress()) {
                terminal.warn("other machines can connect, and the password and the data travel unencrypted");
            }
            lines.accept("Browser   " + endpoints.browserUrl());
            lines.accept("Bolt      " + endpoints.boltUrl());
            lines.accept("User      neo4j");
            lines.accept(
                    "Password  " + (terminal.variable("NEO4J_PASSWORD").isEmpty() ? password : "as in NEO4J_PASSWORD"));
        }

        /** Without the password. */
        @Override
        public String toString() {
            return endpoints.toString();
        }

        @Override
        public void close() {
            lock.close();
        }
    }

    Claim claim(Terminal terminal) {
        StoreFolder folder = new StoreFolder(store);
        folder.create();
        FolderLock lock = StoreOptions.lockUnlessServed(folder, terminal).orElseThrow(this::alreadyServed);
        try {
            return new Claim(
                    folder,
                    lock,
                    Endpoints.free(host, httpPort, boltPort),
                    terminal.variable("NEO4J_PASSWORD").orElseGet(ServerOptions::newPassword));
        } catch (RuntimeException failure) {
            lock.close();
            throw failure;
        }
    }

    private MergescopeException alreadyServed() {
        String address =
                ServerConnectionFile.of(store).map(ServerConnectionFile::uri).orElse("another address");
        return new MergescopeException("the store " + store + " is already served at " + address
                + "; use that server, or stop it first. A second serve or watch needs a --store and ports of its own");
    }

    private static String newPassword() {
        byte[] bytes = new byte[PASSWORD_BYTES];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
