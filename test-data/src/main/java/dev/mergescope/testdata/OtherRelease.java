package dev.mergescope.testdata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A server of another release of Neo4j, in a process of its own, whose default language is Cypher 25. */
public record OtherRelease(Process process, URI uri) {
    /** Names a file with the server's class path. {@code JAVA_25_HOME} is the JDK to run it. */
    private static final String PROPERTY = "neo4j.classPath";

    public static boolean isChosen() {
        return System.getProperty(PROPERTY) != null;
    }

    /** It loads the plugins that the folder has, and answers when this returns. */
    public static OtherRelease start(Path home) throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.writeString(home.resolve("neo4j.conf"), """
                server.bolt.listen_address=localhost:%d
                server.http.enabled=false
                server.memory.pagecache.size=256m
                dbms.security.auth_enabled=false
                dbms.usage_report.enabled=false
                dbms.fleet_manager.enabled=false
                server.fleet_discovery.enabled=false
                server.config.strict_validation.enabled=false
                db.tx_log.preallocate=false
                db.query.default_language=CYPHER_25
                """.replace("%d", String.valueOf(port)));
        ProcessBuilder server = new ProcessBuilder(
                Path.of(requireNonNull(System.getenv("JAVA_25_HOME"), "JAVA_25_HOME"), "bin", "java")
                        .toString(),
                "-Xmx2g",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "org.neo4j.server.Neo4jCommunity",
                "--console-mode",
                "--home-dir=" + home,
                "--config-dir=" + home);
        server.environment().put("CLASSPATH", Files.readString(Path.of(System.getProperty(PROPERTY))));
        Process process = server.redirectErrorStream(true).start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        List<String> lines = new ArrayList<>();
        if (process.inputReader(UTF_8).lines().noneMatch(line -> lines.add(line) && line.endsWith("Started."))) {
            throw new IOException("Neo4j did not start: " + String.join("\n", lines));
        }
        return new OtherRelease(process, URI.create("bolt://localhost:" + port));
    }
}
