package dev.mergescope.internal.cli;

import dev.mergescope.internal.embedded.EmbeddedNeo4j;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.configuration.ssl.SslPolicyConfig;
import org.neo4j.configuration.ssl.SslPolicyScope;

/** Neo4j in a process of its own on loopback, with a password, a certificate of its own making, and no plugin. */
final class SeparateServer implements AutoCloseable {
    static final String PASSWORD = "correct-horse-battery";
    static final String KEYS_PASSWORD = "for-this-test";

    final int port = freePort();
    final Path keys;
    private final Path home;
    private Child child;

    SeparateServer(Path home) throws Exception {
        this.home = Files.createDirectories(home);
        this.keys = home.resolve("keys.p12");
        new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "server",
                        "-keyalg",
                        "RSA",
                        "-dname",
                        "CN=localhost",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keys.toString(),
                        "-storepass",
                        KEYS_PASSWORD)
                .start()
                .waitFor();
        KeyStore store = KeyStore.getInstance(keys.toFile(), KEYS_PASSWORD.toCharArray());
        Path certificates = Files.createDirectories(home.resolve("certificates/bolt"));
        writePem(
                certificates.resolve("private.key"),
                "PRIVATE KEY",
                store.getKey("server", KEYS_PASSWORD.toCharArray()).getEncoded());
        writePem(
                certificates.resolve("public.crt"),
                "CERTIFICATE",
                store.getCertificate("server").getEncoded());
        start();
    }

    static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void writePem(Path file, String kind, byte[] bytes) throws IOException {
        Files.writeString(
                file,
                "-----BEGIN " + kind + "-----\n" + Base64.getMimeEncoder().encodeToString(bytes) + "\n-----END " + kind
                        + "-----\n");
    }

    void start() throws Exception {
        child = new Child.Setup(List.of(), List.of(), Map.of(), SeparateServer.class)
                .start(home, home.toString(), String.valueOf(port));
        child.awaitWhileAlive(() -> child.text("out").contains("ready"));
    }

    /** As kill -9 does. */
    @Override
    public void close() {
        child.close();
    }

    public static void main(String[] args) throws IOException {
        SocketAddress address = new SocketAddress("127.0.0.1", Integer.parseInt(args[1]));
        EmbeddedNeo4j.start(
                Path.of(args[0]),
                List.of(PASSWORD),
                Map.of(
                        BoltConnector.listen_address,
                        address,
                        BoltConnector.advertised_address,
                        address,
                        BoltConnector.encryption_level,
                        BoltConnector.EncryptionLevel.OPTIONAL,
                        SslPolicyConfig.forScope(SslPolicyScope.BOLT).enabled,
                        true));
        System.out.println("ready");
        // Ends with the tests, even if they are killed.
        System.in.readAllBytes();
        System.exit(0);
    }
}
