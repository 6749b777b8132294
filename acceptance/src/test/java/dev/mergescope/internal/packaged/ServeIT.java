package dev.mergescope.internal.packaged;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.internal.packaged.Installation.Outcome;
import dev.mergescope.testdata.browser.Chromium;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.exceptions.AuthenticationException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** One real {@code serve} process, started on an empty store and filled while it runs. */
@DisabledOnOs(OS.WINDOWS)
@Tag("tools")
class ServeIT {
    private static final Map<String, String> PRINTED = new HashMap<>();

    @TempDir
    static Path folder;

    private static Installation installation;
    private static Process server;

    @BeforeAll
    // A read from a pipe ignores an interrupt.
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    static void serve() throws Exception {
        installation = Installation.in(folder);
        server = installation
                .mergescope(folder, "serve", "--http-port", "0", "--bolt-port", "0")
                .redirectError(folder.resolve("errors").toFile())
                .start();
        while (!PRINTED.containsKey("Serving")) {
            String line = server.inputReader(UTF_8).readLine();
            assertThat(line).as(Files.readString(folder.resolve("errors"))).isNotNull();
            PRINTED.put(line.split(" +")[0], line.split(" +")[1]);
        }
        assertThat(mergescope("import", example("history.jsonl")).out()).startsWith("Imported 3 new versions");
    }

    @AfterAll
    static void stopsCleanly() throws Exception {
        try {
            server.toHandle().destroy();
            assertThat(server.waitFor(60, TimeUnit.SECONDS)).isTrue();
        } finally {
            server.destroyForcibly();
        }
        assertThat(Files.readAllLines(folder.resolve("errors"))).hasSize(2).endsWith("Stopping.");
        assertThat(folder.resolve(".mergescope/served")).doesNotExist();
    }

    @Test
    void checkWorksThroughTheServer() throws Exception {
        Outcome check = mergescope("check", "--rules", example("rules.cypher"));

        assertThat(check.status()).as(check.err()).isEqualTo(1);
        assertThat(check.out()).contains("c1 extends both c2 and c3");
        Path key = folder.resolve(".mergescope/served");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
                .isEqualTo("rw-------");
        assertThat(key).content().doesNotContain(PRINTED.get("Password"));
    }

    @Test
    void aServedStoreOrATakenPortIsRefusedInOneLine() throws Exception {
        String taken = String.valueOf(URI.create(PRINTED.get("Bolt")).getPort());

        Outcome sameStore = mergescope("serve", "--http-port", "0", "--bolt-port", "0");
        Outcome samePort = mergescope("serve", "--store", "other", "--http-port", "0", "--bolt-port", taken);

        assertThat(List.of(sameStore.status(), samePort.status())).containsOnly(2);
        assertThat(sameStore.err()).hasLineCount(1).contains("already served at " + PRINTED.get("Bolt"));
        assertThat(samePort.err()).hasLineCount(1).contains("port " + taken, "--bolt-port");
    }

    @Test
    void everyQueryOfTheManualGivesRows() throws IOException {
        try (Driver driver = driver(PRINTED.get("Password"))) {
            assertThat(installation.blocks("browser.md", "cypher"))
                    .extracting(query ->
                            driver.executableQuery(query).execute().records().size())
                    .containsExactly(2, 3, 3, 2, 2, 1, 1, 6);
        }
    }

    @Test
    void boltAndBothHttpApisNeedThePassword() throws Exception {
        String query = "CALL mergescope.conflicts('tips') YIELD node RETURN node.id";
        for (var api : Map.of(
                        "/db/neo4j/query/v2", "{\"statement\": \"" + query + "\"}",
                        "/db/neo4j/tx/commit", "{\"statements\": [{\"statement\": \"" + query + "\"}]}")
                .entrySet()) {
            assertThat(post(api.getKey(), api.getValue(), PRINTED.get("Password"))
                            .body())
                    .contains("[\"c4\"]");
            assertThat(post(api.getKey(), api.getValue(), "neo4j").statusCode()).isEqualTo(401);
        }
        try (Driver driver = driver("neo4j")) {
            assertThatThrownBy(driver::verifyConnectivity).isInstanceOf(AuthenticationException.class);
        }
    }

    @Test
    void aQueryCannotMakeTheServerFetchAnything() {
        try (Driver driver = driver(PRINTED.get("Password"))) {
            assertThatThrownBy(() -> driver.executableQuery("LOAD CSV FROM $url AS line RETURN line")
                            .withParameters(Map.of("url", PRINTED.get("Browser")))
                            .execute())
                    .hasMessageContaining("blocked");
        }
    }

    @Test
    void theBrowserDrawsAFindingAndContactsNoOtherHost() throws IOException {
        try (var browser = new Chromium()) {
            browser.driver().get(PRINTED.get("Browser"));
            browser.find("[data-testid=username]").sendKeys("neo4j");
            browser.find("[data-testid=password]").sendKeys(PRINTED.get("Password"), Keys.ENTER);
            browser.awaitText("[data-testid=frameContents]", "All versions of your project");
            browser.await(
                    "the guide above the style",
                    () -> browser.all("[data-testid=frameCommand]").stream()
                            .map(command -> command.getText().split(" ")[0])
                            .limit(2)
                            .toList()
                            .equals(List.of(":play", ":style")));
            browser.screenshot("guide");
            try (Driver driver = driver(PRINTED.get("Password"))) {
                assertThat(browser.all("pre.runnable"))
                        .extracting(query -> driver.executableQuery(query.getText())
                                .execute()
                                .records()
                                .size())
                        .containsExactly(3, 3, 0, 1, 0, 2, 0, 0, 0, 0);
            }

            enter(browser, "CALL mergescope.conflicts()");
            browser.awaitText("g.node", "c4");
            browser.screenshot("browser");

            assertThat(browser.all("g.node"))
                    .extracting(node -> node.getText().strip())
                    .containsExactlyInAnyOrder("c4", "c2", "superclass");
            assertThat(browser.all("g.relationship")).hasSize(2);
            assertThat(browser.all("g.node circle.b-outline"))
                    .extracting(circle -> circle.getDomAttribute("fill"))
                    .containsExactlyInAnyOrder("#556B8D", "#556B8D", "#CFE3FB");

            enter(browser, ":clear");
            enter(browser, "CALL mergescope.query('MATCH p = ()-->() RETURN p', 'M3') YIELD graph RETURN graph.p");
            browser.await(
                    "the version's own edges",
                    () -> browser.all("g.relationship").stream()
                            .map(edge -> edge.getText().strip())
                            .toList()
                            .equals(List.of("superclass", "superclass")));
            assertThat(browser.all("g.node circle.b-outline"))
                    .extracting(circle -> circle.getDomAttribute("fill"))
                    .hasSize(3)
                    .containsOnly("#556B8D");
            browser.screenshot("query");
            assertThat(hostsContacted(browser.networkEvents())).containsOnly("localhost");
        }
    }

    private static void enter(Chromium browser, String command) {
        browser.find("[data-testid=activeEditor] .monaco-editor").click();
        new Actions(browser.driver()).sendKeys(command).perform();
        browser.find("[data-testid=editor-Run]").click();
    }

    @Test
    void theManualsScriptEndsInADataFrameAndAPlot() throws Exception {
        Files.writeString(
                folder.resolve("trend.py"),
                installation.blocks("history.md", "python").get(0));
        ProcessBuilder python =
                installation.shell(folder, "\"${PYTHON:-python3}\" trend.py 'MATCH (c:Class) RETURN c'");
        python.environment()
                .putAll(Map.of("NEO4J_URI", PRINTED.get("Bolt"), "NEO4J_PASSWORD", PRINTED.get("Password")));

        Outcome script = installation.run(python);

        assertThat(script.out()).as(script.err()).containsPattern("M2 .* 3\n").containsPattern("M3 .* 4\n");
        assertThat(ImageIO.read(folder.resolve("trend.png").toFile()).getWidth())
                .isGreaterThan(100);
    }

    /** A request that the content policy blocks never leaves the browser. */
    private static List<String> hostsContacted(List<String> events) throws IOException {
        Map<String, String> urls = new HashMap<>();
        List<String> blocked = new ArrayList<>();
        var mapper = new ObjectMapper();
        for (String event : events) {
            JsonNode details = mapper.readTree(event).at("/message/params");
            String id = details.path("requestId").asText();
            String url = details.at("/request/url").asText(details.path("url").asText());
            if (!id.isEmpty() && url.matches("(https?|wss?)://.*")) {
                urls.put(id, url);
            }
            if (details.path("blockedReason").asText().equals("csp")) {
                blocked.add(id);
            }
        }
        blocked.forEach(urls::remove);
        return urls.values().stream().map(url -> url.split("[:/]+")[1]).toList();
    }

    private static HttpResponse<String> post(String path, String json, String password) throws Exception {
        String login = Base64.getEncoder().encodeToString(("neo4j:" + password).getBytes(UTF_8));
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(PRINTED.get("Browser")).resolve(path))
                .version(HttpClient.Version.HTTP_1_1)
                .headers("Authorization", "Basic " + login, "Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build();
        return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    }

    private static Driver driver(String password) {
        return GraphDatabase.driver(
                PRINTED.get("Bolt"),
                AuthTokens.basic("neo4j", password),
                Config.builder().withTelemetryDisabled(true).build());
    }

    private static String example(String file) {
        return installation.home().resolve("examples/paper").resolve(file).toString();
    }

    private static Outcome mergescope(String... arguments) throws Exception {
        return installation.run(installation.mergescope(folder, arguments));
    }
}
