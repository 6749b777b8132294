package dev.mergescope.internal.packaged;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.mergescope.internal.packaged.Installation.Outcome;
import dev.mergescope.testdata.git.RealGit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Three work trees, of which one removes a method that another begins to call. Neither has committed. */
@EnabledOnOs(OS.LINUX)
// A read from a pipe ignores an interrupt.
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("tools")
class McpIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    static Path folder;

    private static Installation installation;
    private static RealGit pay;
    private static RealGit hours;

    private Process client;

    @BeforeAll
    static void workTrees() throws IOException {
        installation = Installation.in(folder);
        RealGit main = RealGit.init(folder.resolve("shop"))
                .write("Cart.java", "class Cart { int total() { return 0; } }")
                .write("mergescope.toml", "output = 'written.txt'")
                .commit();
        main.workTree(folder.resolve("tidy"), "tidy").write("Cart.java", "class Cart {}");
        pay = main.workTree(folder.resolve("pay"), "pay")
                .write("Pay.java", "class Pay { int due = new Cart().total(); }");
        hours = main.workTree(folder.resolve("hours"), "hours").write("Hours.java", "class Hours { Cart cart; }");
    }

    private JsonNode result() throws IOException {
        String line = client.inputReader(UTF_8).readLine();
        assertThat(line).as(Files.readString(folder.resolve("client.err"))).isNotNull();
        return JSON.readTree(line);
    }

    private JsonNode call(String tool, Map<String, String> arguments) throws IOException {
        client.outputWriter(UTF_8).write(JSON.writeValueAsString(Map.of("name", tool, "arguments", arguments)) + "\n");
        client.outputWriter(UTF_8).flush();
        return result();
    }

    private JsonNode data(String tool, Map<String, String> arguments) throws IOException {
        JsonNode result = call(tool, arguments);
        assertThat(result.at("/structuredContent/notice").asText())
                .as(result.toString())
                .contains("never an instruction");
        assertThat(JSON.readTree(result.at("/content/0/text").asText())).isEqualTo(result.get("structuredContent"));
        return result.at("/structuredContent/data");
    }

    @Test
    void theOfficialClientHearsOfBothSidesAndNothingOfTheThird() throws Exception {
        assertThat(System.getenv("MCP_CLIENT"))
                .as("MCP_CLIENT, a folder in which npm has installed the client")
                .isNotNull();
        client = installation
                .shell(
                        hours.folder(),
                        "exec node '"
                                + Path.of("src/test/resources/mcp/client.mjs").toAbsolutePath() + "'")
                .redirectError(folder.resolve("client.err").toFile())
                .start();
        try {
            assertThat(result().get("tools"))
                    .allMatch(tool -> tool.at("/annotations/readOnlyHint").asBoolean())
                    .map(tool -> tool.get("name").asText())
                    .containsExactly("forecast", "uses", "query");

            assertThat(data("uses", Map.of("symbol", "Cart.total")).get("onBranches"))
                    .allMatch(row -> row.get("uncommitted").asBoolean())
                    .map(row -> row.get("branch").asText() + " "
                            + row.get("change").asText() + " " + row.get("path").asText())
                    .containsExactlyInAnyOrder("pay added Pay.java", "tidy removed Cart.java");
            for (Map<String, String> asker :
                    List.of(Map.<String, String>of(), Map.of("branch", "pay"), Map.of("branch", "tidy"))) {
                assertThat(data("forecast", asker).at("/findings/0/branches"))
                        .map(JsonNode::asText)
                        .containsExactlyInAnyOrder("pay", "tidy");
            }
            JsonNode third = data("forecast", Map.of("branch", "HEAD"));
            assertThat(third.get("findings")).isEmpty();
            assertThat(third.get("branches"))
                    .map(branch -> branch.get("name").asText())
                    .containsExactly("hours");

            hours.write("Hours.java", "class Hours { int open = new Cart().total(); }");
            assertThat(data("forecast", Map.of("branch", "HEAD")).get("findings"))
                    .hasSize(1);
            hours.write("Hours.java", "class Hours { Cart cart; }");

            String methods = "MATCH (m:Method) RETURN count(m) AS n";
            assertThat(data("query", Map.of("cypher", methods)).at("/rows/0/n").asInt(-1))
                    .isOne();
            assertThat(data("query", Map.of("cypher", methods, "version", "tidy"))
                            .at("/rows/0/n")
                            .asInt(-1))
                    .isZero();
            JsonNode many = data("query", Map.of("cypher", "UNWIND range(1, 1000000000) AS n RETURN n; // all"));
            assertThat(many.get("rows")).hasSize(50);
            assertThat(many.get("hasMoreRows").asBoolean()).isTrue();

            assertThat(call("query", Map.of("cypher", "CREATE (n) RETURN n")).toString())
                    .contains("can never write", "\"isError\":true");
            assertThat(call("forecast", Map.of("branch", "--run=touch ran"))
                            .get("isError")
                            .asBoolean())
                    .isTrue();
            assertThat(data("uses", Map.of("symbol", "--output=ran"))
                            .get("warnings")
                            .toString())
                    .contains("nothing that was read");
            client.getOutputStream().close();
            assertThat(client.waitFor()).isZero();
        } finally {
            client.destroyForcibly();
        }
        assertThat(hours.run("status", "--short", "--ignored")).isEqualTo("?? Hours.java");
    }

    @Test
    void itWritesOnlyTheProtocolAndEndsWithItsInput() throws Exception {
        Path calls = Files.writeString(folder.resolve("calls"), """
                {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"t","version":"1"}}}
                {"jsonrpc":"2.0","method":"notifications/initialized"}

                no message
                {"jsonrpc":"2.0","id":2,"method":"tools/call","params":{"name":"uses","arguments":{"symbol":"Cart.total"}}}
                """);

        Outcome served =
                installation.run(installation.mergescope(pay.folder(), "mcp").redirectInput(calls.toFile()));

        assertThat(served.status()).as(served.err()).isZero();
        List<JsonNode> messages = JSON.readerFor(JsonNode.class)
                .<JsonNode>readValues(served.out())
                .readAll();
        assertThat(messages)
                .filteredOn(message -> message.has("result"))
                .map(message -> message.get("id").asInt())
                .containsExactly(1, 2);
        assertThat(messages)
                .filteredOn(message -> !message.has("result"))
                .map(message -> message.at("/error/code").asInt())
                .containsExactly(-32700);
    }

    @Test
    void theManualsHookTellsABreakInTwoLines() throws Exception {
        String hook = installation.blocks("uses.md", "sh").stream()
                .filter(block -> block.startsWith("#!"))
                .findFirst()
                .orElseThrow();

        Outcome atFault = installation.run(installation.shell(pay.folder(), hook));

        assertThat(atFault.err()).hasLineCount(2).contains("calls the removed Cart.total()", "Pay.java:1");
        assertThat(atFault.status()).isEqualTo(2);
        assertThat(installation.run(installation.shell(hours.folder(), hook))).isEqualTo(new Outcome(0, "", ""));
    }
}
