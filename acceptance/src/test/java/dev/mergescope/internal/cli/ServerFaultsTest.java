package dev.mergescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.LargeHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The life of a shared store on a separately started server. Each step imports more of one history. */
@EnabledOnOs(OS.LINUX)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("tools")
class ServerFaultsTest {
    private static final Map<String, String> LOGIN = Map.of("NEO4J_PASSWORD", SeparateServer.PASSWORD);
    private static final Child.Setup CLIENT = new Child.Setup(List.of(), List.of(), LOGIN, Main.class);
    /** Past the first batches of an import of 20 more versions, and short of its last. */
    private static final long MID_IMPORT = 380_000;

    @TempDir
    static Path folder;

    private static SeparateServer server;
    private static String uri;

    @BeforeAll
    static void startServer() throws Exception {
        server = new SeparateServer(folder.resolve("server"));
        uri = "neo4j://127.0.0.1:" + server.port;
        assertThat(run(uri, "import", history(20), "--database", "neo4j").out()).startsWith("Imported 20 new versions");
    }

    @AfterAll
    static void stopServer() {
        server.close();
    }

    private static String history(int versions) throws IOException {
        Path file = folder.resolve(versions + ".gz");
        if (!Files.exists(file)) {
            LargeHistory.write(file, 1, versions, 0, 0);
        }
        return file.toString();
    }

    private static Run run(String address, String... arguments) {
        return Run.of(
                LOGIN,
                "",
                Stream.concat(Stream.of(arguments), Stream.of("--uri", address)).toArray(String[]::new));
    }

    private static void assertSoundWith(int versions) {
        assertThat(run(uri, "verify").out()).startsWith("The store is sound: " + versions + " versions");
    }

    @Test
    @Order(1)
    void loginsAndAddressesThatFailAreNamedWithoutThePassword() {
        Run wrong = Run.of(Map.of("NEO4J_PASSWORD", "wrong-horse"), "", "status", "--uri", uri);
        wrong.assertRefused("refused the password for the user neo4j");
        Run inline = run("neo4j://neo4j:wrong-horse@127.0.0.1:" + server.port, "status");
        inline.assertRefused("holds a login");
        assertThat(wrong.err() + inline.err()).doesNotContain("horse");
        Run.of(Map.of(), "", "status", "--uri", uri).assertRefused("set NEO4J_PASSWORD");
        run(uri, "status", "--database", "absent").assertRefused("no such database");
        run("neo4j://127.0.0.1:" + SeparateServer.freePort(), "status").assertRefused("cannot reach Neo4j");
        run("http://127.0.0.1:" + server.port, "status").assertRefused("is no Neo4j address");
    }

    @Test
    @Order(2)
    void anEncryptedConnectionNeedsATrustedCertificate() throws Exception {
        String encrypted = uri.replace("neo4j:", "neo4j+s:");
        run(encrypted, "status").assertRefused("Neo4j at " + encrypted);

        try (Child trusting = CLIENT.with(
                        "-Djavax.net.ssl.trustStore=" + server.keys,
                        "-Djavax.net.ssl.trustStorePassword=" + SeparateServer.KEYS_PASSWORD)
                .start(folder, "status", "--uri", encrypted)) {
            assertThat(trusting.process().info().commandLine().orElseThrow()).doesNotContain(SeparateServer.PASSWORD);
            assertThat(trusting.finish()).isEqualTo(run(uri, "status"));
        }
    }

    @Test
    @Order(3)
    void aDroppedConnectionIsRetried() throws Exception {
        try (FaultyProxy proxy = new FaultyProxy(server.port, MID_IMPORT, () -> true)) {
            assertThat(run(proxy.uri(), "import", history(40)).out()).startsWith("Imported 20 new versions");
            assertThat(proxy.struck).isCompleted();
        }
        assertSoundWith(40);
        Path rules = Files.writeString(folder.resolve("calls.cypher"), "MATCH (a)-[:calls]->(b) RETURN a");
        try (FaultyProxy proxy = new FaultyProxy(server.port, 20_000, () -> true)) {
            assertThat(run(proxy.uri(), "check", "--rules", rules.toString(), "--format", "jsonl"))
                    .isEqualTo(run(uri, "check", "--rules", rules.toString(), "--format", "jsonl"));
            assertThat(proxy.struck).isCompleted();
        }
    }

    @Test
    @Order(4)
    void aServerThatIsKilledInMidImportLosesNothing() throws Exception {
        try (FaultyProxy proxy = new FaultyProxy(server.port, MID_IMPORT, () -> {
            server.close();
            server.start();
            return true;
        })) {
            assertThat(run(proxy.uri(), "import", history(60)).out()).startsWith("Imported 20 new versions");
            assertThat(proxy.struck).isCompleted();
        }
        assertSoundWith(60);
    }

    @Test
    @Order(5)
    void aCheckDuringAnImportSeesTheOldStateAndAKilledImportDoesNotBlockTheNext() throws Exception {
        CompletableFuture<Child> importer = new CompletableFuture<>();
        try (FaultyProxy proxy = new FaultyProxy(server.port, MID_IMPORT, () -> {
            assertThat(run(uri, "check", "--versions", "all", "--format", "summary")
                            .out())
                    .containsPattern("\"versions\": ?60\\b");
            importer.get().close();
            return true;
        })) {
            importer.complete(CLIENT.start(folder, "import", history(80), "--uri", proxy.uri()));
            proxy.struck.get(3, TimeUnit.MINUTES);
        }
        assertSoundWith(60);
        assertThat(run(uri, "import", history(80)).out()).startsWith("Imported 20 new versions");
        assertSoundWith(80);
    }

    @Test
    @Order(6)
    void ofTwoImportsAtOnceOneWritesAndTheOtherIsRefusedOrFindsNothingNew() throws Exception {
        String history = history(100);
        try (Child one = CLIENT.start(folder, "import", history, "--uri", uri);
                Child other = CLIENT.start(folder, "import", history, "--uri", uri)) {
            assertThat(List.of(one.finish(), other.finish()))
                    .satisfiesExactlyInAnyOrder(
                            winner -> assertThat(winner.out()).startsWith("Imported 20 new versions"),
                            loser -> assertThat(loser.status() + loser.out() + loser.err())
                                    .matches("(?s)2error: another import .*|0Nothing new.*"));
        }
        assertSoundWith(100);
    }

    @Test
    @Order(7)
    void anOutputThatTakesNoMoreIsNeverASuccess() throws Exception {
        try (Child closed = CLIENT.under("bash", "-o", "pipefail", "-c", "\"$@\" | true", "-")
                .start(folder, "export", "--all", "--uri", uri)) {
            closed.finish().assertRefused("the output was closed");
        }
        run(uri, "check", "--output", "/dev/full").assertRefused("the disk is full");
    }
}
