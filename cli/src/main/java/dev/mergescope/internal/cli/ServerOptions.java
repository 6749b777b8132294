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
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** Which store {@code serve} or {@code watch} serves, and where. */
final class ServerOptions {
    private static final int PASSWORD_BYTES = 12;

    @Option(
            names = "--store",
            paramLabel = "DIR",
            order = 900,
            description = "The embedded store (default: .mergescope).")
    Path store = Path.of(".mergescope");

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            order = 901,
            description = "For the Browser and the HTTP API (default: 7474; 0 picks a free one).")
    int httpPort = 7474;

    @Option(
            names = "--bolt-port",
            paramLabel = "PORT",
            order = 902,
            description = "For the Browser and drivers (default: 7687; 0 picks a free one).")
    int boltPort = 7687;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            order = 903,
            description = "The address to listen on (default: localhost). Nothing is encrypted.")
    String host = "localhost";

    /** A store that this process holds, with ports that are free. */
    static final class Claim implements AutoCloseable {
        private final StoreFolder folder;
        private final FolderLock lock;
        private final Endpoints endpoints;
        private final String password;
        private final boolean passwordIsNew;

        private Claim(StoreFolder folder, FolderLock lock, Endpoints endpoints, Optional<String> chosen) {
            this.folder = folder;
            this.lock = lock;
            this.endpoints = endpoints;
            this.password = chosen.orElseGet(ServerOptions::newPassword);
            this.passwordIsNew = chosen.isEmpty();
        }

        Endpoints endpoints() {
            return endpoints;
        }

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
            lines.accept("Password  " + (passwordIsNew ? password : "as in NEO4J_PASSWORD"));
        }

        @Override
        public void close() {
            lock.close();
        }
    }

    Claim claim(Terminal terminal) {
        StoreFolder folder = new StoreFolder(store);
        folder.create();
        FolderLock lock = StoreOptions.lockUnlessServed(folder, terminal)
                .orElseThrow(
                        () -> new MergescopeException(
                                "the store " + store + " is already served at "
                                        + ServerConnectionFile.of(store)
                                                .map(ServerConnectionFile::uri)
                                                .orElse("another address")
                                        + "; use that server, or stop it first. A second serve or watch needs a --store and ports of its own"));
        try {
            return new Claim(
                    folder, lock, Endpoints.free(host, httpPort, boltPort), terminal.variable("NEO4J_PASSWORD"));
        } catch (RuntimeException failure) {
            lock.close();
            throw failure;
        }
    }

    private static String newPassword() {
        byte[] bytes = new byte[PASSWORD_BYTES];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
