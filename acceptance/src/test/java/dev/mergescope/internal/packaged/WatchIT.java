package dev.mergescope.internal.packaged;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.internal.packaged.Installation.Outcome;
import dev.mergescope.testdata.browser.Chromium;
import dev.mergescope.testdata.git.RealGit;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;

/** One real {@code watch} through a day of pushes, typing and faults. The limits only keep a broken test from hanging. */
@EnabledOnOs(OS.LINUX)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(300)
@Tag("tools")
class WatchIT {
    private static final Map<String, String> PRINTED = new HashMap<>();
    private static final String CART = "class Cart { int total() { return 0; } }";

    @TempDir
    static Path folder;

    private static Installation installation;
    private static RealGit main;
    private static RealGit rename;
    private static Process watch;
    private static PrintedLines lines;

    @BeforeAll
    @Timeout(300)
    static void watch() throws Exception {
        installation = Installation.in(folder);
        main = RealGit.init(folder.resolve("shop")).write("Cart.java", CART).commit();
        main.workTree(folder.resolve("pay"), "pay")
                .write("Pay.java", "class Pay { int due = new Cart().total(); }")
                .commit();
        rename = main.workTree(folder.resolve("rename"), "rename")
                .write("notes.txt", "Soon")
                .commit();
        watch = mergescope(
                        folder,
                        "watch",
                        "shop",
                        "--worktrees",
                        "--http-port=0",
                        "--bolt-port=0",
                        "--format=jsonl",
                        "-o",
                        "now.jsonl")
                .redirectErrorStream(true)
                .start();
        lines = new PrintedLines(watch);
        while (!PRINTED.containsKey("Watching")) {
            String[] words = (lines.next() + " -").strip().split(" +");
            PRINTED.put(words[0], words[words.length > 1 ? 1 : 0]);
        }
    }

    @AfterAll
    static void stop() {
        watch.destroyForcibly().onExit().join();
    }

    private static void awaitLine(String text) throws InterruptedException {
        for (String line = lines.next(); !line.contains(text); line = lines.next()) {
            assertThat(line).doesNotContain("unexpected");
        }
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(20);
        }
    }

    private static ProcessBuilder mergescope(Path place, String... arguments) {
        ProcessBuilder command = installation.mergescope(place, arguments);
        command.environment().putAll(Map.of("TMPDIR", folder.toString(), "MERGESCOPE_DEBUG", "1"));
        return command;
    }

    private static List<Record> query(String cypher) {
        try (Driver driver = GraphDatabase.driver(
                PRINTED.get("Bolt"),
                AuthTokens.basic("neo4j", PRINTED.get("Password")),
                Config.builder().withTelemetryDisabled(true).build())) {
            return driver.executableQuery(cypher).execute().records();
        }
    }

    private static boolean graphIsCurrent() {
        return query("RETURN mergescope.forecastIsCurrent()").get(0).get(0).asBoolean();
    }

    @Test
    @Order(1)
    void theOpenPageShowsAPushAndSaysWhenItIsOutOfDate() throws Exception {
        try (var browser = new Chromium()) {
            browser.driver().get(PRINTED.get("Page").replace("//", "//neo4j:" + PRINTED.get("Password") + "@"));
            browser.awaitText("#total", "open branches can land");
            browser.awaitText("#freshness", "Current");

            RealGit other = main.workTree(folder.resolve("other"), "<b>other</b>");
            other.write("Cart.java", "class Cart {}").commit();
            browser.awaitText(".blocked", "<b>other</b>");
            browser.find("#symbol").sendKeys("Cart.total", org.openqa.selenium.Keys.ENTER);
            browser.awaitText("#uses", "<b>other</b>");
            assertThat(browser.find("#uses").getText()).contains("adds: Pay#due calls it", "removes it");
            browser.screenshot("watch");

            browser.driver().manage().window().setSize(new org.openqa.selenium.Dimension(800, 360));
            browser.driver().executeScript("document.querySelector('.blocked').focus(); scrollTo(0, 60)");
            main.run("branch", "twin", "pay");
            browser.awaitText(".landing", "also twin");
            assertThat(browser.driver().executeScript("return scrollY + ' ' + document.activeElement.dataset.branch"))
                    .isEqualTo("60 <b>other</b>");
            main.run("branch", "-D", "twin");

            Files.move(main.folder(), folder.resolve("away"));
            browser.awaitText("#freshness", "is gone");
            assertThat(browser.find("#freshness strong").getText()).isEqualTo("Out of date");
            assertThat(graphIsCurrent()).isFalse();
            Files.move(folder.resolve("away"), main.folder());
            main.run("worktree", "remove", other.folder().toString());
            main.run("branch", "-D", "<b>other</b>");
            awaitLine("<b>other</b>: waits -> gone");
            browser.await("the branch to go", () -> browser.all(".blocked").isEmpty());

            assertThat(browser.errors()).isEmpty();
            assertThat(browser.networkEvents())
                    .filteredOn(event -> event.contains("requestWillBeSent\"") && event.contains("\"url\":\"http"))
                    .isNotEmpty()
                    .allMatch(event -> event.matches(".*\"url\":\"http://([^/]*@)?localhost:.*"));

            // The page's next request has a password that the watch does not have.
            browser.driver().executeScript("""
                    const real = fetch;
                    fetch = (address, options) =>
                        real(address, {...options, credentials: 'omit', headers: {...options.headers, Authorization: 'Basic ' + btoa('neo4j:old')}});""");
            browser.awaitText("#freshness", "another password");
        }
    }

    @Test
    @Order(2)
    void typingChangesTheTerminalTheFileAndTheGraph() throws Exception {
        rename.write("Cart.java", CART.replace("total", "sum"));
        awaitLine("rename: ready -> waits");
        await(WatchIT::graphIsCurrent);

        assertThat(
                        query(
                                "CALL mergescope.forecast() YIELD kind, branches, status, level RETURN kind, branches, coalesce(status, level)"))
                .map(row -> row.values().toString())
                .containsExactly(
                        "[\"branch\", [\"pay\"], \"ready\"]",
                        "[\"branch\", [\"rename\"], \"waits\"]",
                        "[\"finding\", [\"pay\", \"rename\"], \"error\"]");
        assertThat(
                        query(
                                "CALL mergescope.forecast() YIELD nodes UNWIND nodes AS n WITH n WHERE n.typeName = 'Method' RETURN n.name"))
                .map(row -> row.get(0).asString())
                .containsExactly("total");
        assertThat(installation.blocks("watch.md", "cypher"))
                .isNotEmpty()
                .allSatisfy(cypher -> assertThat(query(cypher)).isNotEmpty());
        await(() -> Files.readString(folder.resolve("now.jsonl")).contains("waits"));
        assertThat(methodsOnceRenamed()).containsExactly("sum");
        String guide = new String(
                URI.create(PRINTED.get("Page"))
                        .resolve("guide")
                        .toURL()
                        .openStream()
                        .readAllBytes(),
                UTF_8);
        assertThat(Pattern.compile("runnable\">(.*)</pre>").matcher(guide).results())
                .map(saved -> query(saved.group(1).replace("&gt;", ">")).isEmpty())
                .containsExactly(false, false, true, false, true, false, false, false, true, false);
    }

    private static List<String> methodsOnceRenamed() {
        return query("""
                        MATCH (b:MvLanding {name: 'rename'})
                        CALL mergescope.query('MATCH (m:Method) RETURN m.name AS name', b.version) YIELD value
                        RETURN value.name""").stream().map(row -> row.get(0).asString()).toList();
    }

    @Test
    @Order(3)
    void forecastAsksTheWatchIfItReadsTheSameFiles() throws Exception {
        Outcome asked = installation.run(mergescope(rename.folder(), "forecast", "--worktrees", "--format=jsonl"));
        Outcome focused = installation.run(mergescope(rename.folder(), "forecast", "--for=HEAD"));
        Outcome narrower = installation.run(mergescope(rename.folder(), "forecast", "--for=HEAD", "--exclude=*.md"));

        assertThat(asked)
                .isEqualTo(new Outcome(
                        1, Files.readString(folder.resolve("now.jsonl")), "A running watch has answered.\n"));
        assertThat(focused.err()).contains("has answered");
        Outcome uses = installation.run(mergescope(rename.folder(), "uses", "Cart.total"));
        assertThat(uses.err()).contains("has answered");
        assertThat(uses.out()).contains("rename\n  removes it", "not committed yet");
        assertThat(installation.run(mergescope(rename.folder(), "forecast", "--for=HEAD", "--strict")))
                .isEqualTo(focused);
        assertThat(narrower).isEqualTo(new Outcome(0, focused.out(), ""));
    }

    @Test
    @Order(4)
    void aNewSettingsFileOnTheTrunkCountsAtOnce() throws Exception {
        main.write("mergescope.toml", "exclude-branches = ['pay']").commit();
        awaitLine("pay: ready -> gone");
        Outcome asked = installation.run(mergescope(main.folder(), "forecast"));
        main.run("reset", "--hard", "HEAD~");
        awaitLine("pay: new -> ready");

        assertThat(asked.err()).contains("has answered");
        assertThat(asked.out()).contains("rename").doesNotContain("pay");
    }

    @Test
    @Order(4)
    void thePageNeedsThePasswordAndTheStoreAndPortsAreTaken() throws Exception {
        for (String path : List.of("", "/news", "/uses?symbol=Cart")) {
            HttpRequest request = HttpRequest.newBuilder(URI.create(PRINTED.get("Page") + path))
                    .version(HttpClient.Version.HTTP_1_1)
                    .build();
            assertThat(HttpClient.newHttpClient()
                            .send(request, HttpResponse.BodyHandlers.discarding())
                            .statusCode())
                    .isEqualTo(401);
        }
        int port = URI.create(PRINTED.get("Page")).getPort();
        Outcome sameStore = installation.run(installation.mergescope(folder, "watch", "shop"));
        Outcome samePort = installation.run(
                installation.mergescope(folder, "watch", "shop", "--store=second", "--http-port=" + port));

        assertThat(List.of(sameStore.status(), samePort.status())).containsOnly(2);
        assertThat(sameStore.err()).hasLineCount(1).contains("already served at " + PRINTED.get("Bolt"));
        assertThat(samePort.err()).hasLineCount(1).contains("port " + port, "--http-port");
    }

    @Test
    @Order(5)
    void aFullDiskAndAKillLoseNoImportedVersion() throws Exception {
        Outcome imported = installation.run(mergescope(folder, "import", "shop"));
        assertThat(imported.out()).as(imported.err()).startsWith("Imported 3 new versions");
        String before = installation
                .run(mergescope(folder, "trend", "--match=(:Method)"))
                .out();
        rename.write("Cart.java", CART.replace("total", "amount"));
        await(() -> methodsOnceRenamed().equals(List.of("amount")));
        assertThat(installation
                        .run(mergescope(folder, "trend", "--match=(:Method)"))
                        .out())
                .hasLineCount(4)
                .isEqualTo(before);
        String complete = Files.readString(folder.resolve("now.jsonl"));

        assertThat(installation
                        .run(installation.shell(folder, "prlimit --fsize=10: --pid " + watch.pid()))
                        .status())
                .isZero();
        rename.write("Cart.java", CART);
        awaitLine("now.jsonl may be out of date: the disk is full");
        assertThat(folder.resolve("now.jsonl")).hasContent(complete);
        assertThat(installation
                        .run(installation.shell(folder, "prlimit --fsize=unlimited: --pid " + watch.pid()))
                        .status())
                .isZero();
        awaitLine("The forecast is current again.");

        rename.write("Cart.java", "class Cart {}");
        watch.destroyForcibly().onExit().join();
        Outcome cold = installation.run(mergescope(main.folder(), "forecast"));
        assertThat(cold.err()).isEmpty();
        assertThat(cold.status()).isZero();
        assertThat(installation
                        .run(mergescope(folder, "trend", "--match=(:Method)"))
                        .out())
                .isEqualTo(before);
        assertThat(installation.run(mergescope(folder, "verify")).out()).startsWith("The store is sound: ");
    }
}
